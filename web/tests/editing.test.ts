// Making and changing parts without a file or a terminal.

import assert from "node:assert/strict";
import type { Description, ObjectRecord } from "../src/api/objects";
import { scenario, sees, type Site } from "./harness";

const show = (site: Site, name: string) => site.json<Description>("show", name);

scenario(
  "a family, a part and an order are made in an empty repository",
  async (site) => {
    const { page, dialog } = site;
    await site.open("/");
    await site.button("Or make a first part…").click();
    await site.field("Family").first().check();
    await site.field("Name").fill("Wheel");
    await site.commitLosingTheAnswer("Make it");
    await site.photograph("empty-object");

    await site.button("Add an attribute…").click();
    await site.field("Name").fill("rim size");
    await site.field("Kind").selectOption("integer");
    await site.field("Unit").fill("mm");
    await site.field("Value").fill("622");
    await site.photograph("add-attribute");
    await site.isOvertaken("Add", "edit", "Wheel", "--add", "colour: text?");
    await site.commitLosingTheAnswer("Add");

    await site.button("New…").click();
    await site.field("Part number").fill("Wheel");
    await sees(dialog.getByRole("alert"), "Wheel");
    await site.field("Part number").fill("W-28");
    await dialog.getByRole("combobox", { name: "Family" }).fill("Wheel");
    await site.field("Description").fill('Road wheel, 28"');
    await site.photograph("new");
    await site.commit("Make it");
    await sees(page.locator(".page-heading"), /W-28.*Road wheel, 28"/);

    await site.button("New…").click();
    await site.field("Part number").fill("Bike");
    await site.commit("Make it");
    await sees(page.locator("h1"), "Bike");
    await site.button("Add a component…").click();
    await site.field("Name").fill("wheels");
    await site.field("Its part or family").fill("road whe");
    await page.getByRole("option", { name: /W-28/ }).click();
    await site.field("How many").selectOption("several");
    await site.commit("Add");
    await site.button("Add a rule…").click();
    await site.field("Name").fill("big");
    await site.field("What must hold").fill("min(wheels.`rim size`) > 600");
    await site.commit("Add");
    assert.match(site.run("show", "Bike", "--source"), /part wheels: `W-28`\[2\].*rule big/s);

    await site.button("Remove big").click();
    await site.isOvertaken("Remove", "edit", "Bike", "--add", "rule other: true");
    await site.commitLosingTheAnswer("Remove");
    assert.deepEqual(
      show(site, "Bike").rules.map(({ name }) => name),
      ["other"],
    );

    await site.button("New…").click();
    await site.field("Order").check();
    await site.field("Name").fill("mine");
    await site.field("Product").fill("Bike");
    await site.commit("Make it");
    await page.waitForURL(/objects\/mine\/configure/);
    assert.ok(show(site, "Wheel").abstract);
  },
  { prepare: (site) => site.run("init") },
);

const PARTS = `effective 2020-01-01
  abstract type Fastener { }
  type Blot { description: text = "Zinc hex bolt"; mass: number = 1 }
  type Nut { description: text = "Zinc nut" }
  type Skid { uses 4 Blot { item = "20" }; uses 4 Nut }
  type Frame { uses 2 Blot }`;

scenario(
  "a part is renamed, revised, cloned, moved and replaced, and parts are classified",
  async (site) => {
    const { page } = site;
    let mass = 1;
    async function commit(verb: string, name: string) {
      await site.isOvertaken(verb, "edit", name, `mass=${++mass}`);
      await site.commitLosingTheAnswer(verb);
      await site.settled();
    }
    await site.open("/");
    await page.getByRole("search").getByRole("combobox").fill("bolt zin");
    await page.getByRole("option", { name: /Blot\s*Zinc hex bolt/ }).click();

    await site.button("Rename…").click();
    await site.field("New name").fill("Bolt");
    await commit("Rename", "Blot");
    await site.open("/objects/Blot");
    await page.waitForURL(/objects\/Bolt$/);

    await site.button("Revise…").click();
    await site.field("Revision").fill("B");
    await commit("Start", "Bolt");
    await sees(page.locator(".page-heading"), "Revision B");

    await site.button("Clone…").click();
    await site.field("Name of the copy").fill("Stud");
    await commit("Clone", "Bolt");
    await sees(page.locator("h1"), "Stud");

    await site.button("Move…").click();
    await site.field("Put it under").fill("Fastener");
    await commit("Move", "Stud");
    await sees(page.locator(".page-heading"), "A kind of Fastener");

    await site.open("/objects/Bolt");
    await site.button("Replace…").click();
    await site.field("With").fill("Stud");
    await sees(site.region("Redline"), /Frame.*Skid/);
    await site.photograph("replace");
    await commit("Replace", "Bolt");
    await sees(page, "Replaced by Stud");
    assert.match(site.run("show", "Skid", "--source"), /uses 4 Stud \{ item = "20" \}/);

    await site.open("/browse?text=zinc");
    for (const name of ["Bolt", "Nut"]) await site.field(`Tick ${name}`).check();
    await site.button("Classify…").click();
    await site.field("Put them under").fill("Fastener");
    await commit("Classify", "Bolt");
    const under = site.json<ObjectRecord[]>("list", "--parent", "Fastener");
    assert.deepEqual(
      under.map(({ name }) => name),
      ["Bolt", "Nut", "Stud"],
    );
  },
  {
    prepare(site) {
      site.run("init");
      site.run("apply", site.write("parts.pdm", PARTS));
    },
  },
);
