import assert from "node:assert/strict";
import type { Commit } from "../src/api/repository";
import { scenario, sees } from "./harness";

scenario("an engineer finds a unit, records a service and runs a recall", async (site) => {
  const { page, dialog } = site;
  await site.open("/");
  await page.keyboard.press("/");
  await page.keyboard.type("L-22");
  await page.getByRole("option", { name: "L-2203 Serial" }).waitFor();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await sees(site.region("Positions over time"), "Gearless9 · D-1630");

  await site.button("Record a service…").click();
  await site.field("Position").selectOption("drive");
  await site.field("Type of the new part").fill("Drive4");
  await sees(dialog, "The drive is too weak for this car");
  await site.button("Drive7").click();
  await site.field("Its serial number").fill("D-7777");
  await site.field("Takes effect").fill("2024-05-06");
  await site.field("Reason").fill("Bearing noise");
  await sees(dialog.getByRole("region", { name: "Impact" }), /D-7777.*since 2024-05-06/);
  await site.photograph("service");
  await site.commit("Record");

  await sees(site.region("Positions over time"), /Gearless9 · D-1630.*Drive7 · D-7777/);
  const sides = site.region("As built and as maintained");
  await sees(sides.locator("tr.changed"), /drive\s*Gearless9 D-1630\s*Drive7 D-7777/);
  await sees(site.region("Service record"), "2024-05-06 Bearing noise");
  const [commit] = site.json<Commit[]>("log", "L-2203");
  assert.deepEqual([commit?.action, commit?.message], ["service", "Bearing noise"]);

  await site.button("Previous change").click();
  await site.button("Previous change").click();
  await sees(sides, "As maintained, 2022-10-03");
  await sides.locator("tr.changed").first().waitFor({ state: "detached" });
  await site.button("Now").click();

  await page.getByRole("link", { name: "Recall" }).click();
  await site.field("Part, family or serial number").fill("D-1630");
  await page.keyboard.press("Enter");
  await sees(page, "No unit holds D-1630 on this date");
  await site.field("At any time").check();
  await sees(site.region("Where used"), /L-2203.*2022-10-03 to 2024-05-06/);
  await site.open("/recall?part=BrakePad&ever=true");
  await sees(page, "BrakePad is or was in 2 units");
  await site.photograph("recall");
});

scenario("a write that someone else overtook is explained, and can be repeated", async (site) => {
  const { dialog } = site;
  await site.open("/objects/L-1701/unit");
  await site.button("Record a service…").click();
  await site.field("Adjust").check();
  await site.field("Attribute").fill("rope_length");
  await site.field("Value").fill("26");
  await sees(dialog, "This makes 1 version");

  site.run("service", "L-1701", "site=Mill Lane 6", "--author", "night-shift");
  await site.button("Record").click();
  await sees(dialog, /Someone else changed L-1701 first.*night-shift.*Mill Lane 6/);
  await site.photograph("overtaken");
  const valuesNow = () => site.json<{ values: Record<string, unknown> }>("show", "L-1701").values;
  assert.equal(valuesNow().rope_length, 24);

  await site.button("Load it and keep my input").click();
  await sees(dialog, /L-1701\s*4/);
  await site.commit("Record");
  assert.deepEqual([valuesNow().rope_length, valuesNow().site], [26, "Mill Lane 6"]);
});
