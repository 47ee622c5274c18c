// The configurator loses nothing that was typed or clicked.

import assert from "node:assert/strict";
import type { Validation } from "../src/api/objects";
import { scenario, sees, type Site } from "./harness";

async function enter(site: Site, attribute: string, value: string) {
  await site.field(attribute).fill(value);
  await site.field(attribute).press("Enter");
}

scenario("Save waits for pending steps, whose values and refusals stay in sight", async (site) => {
  const { page, dialog } = site;
  await site.open("/objects/Office/configure");
  const release = await site.holdBack(/configure\?.*floors/);
  await enter(site, "floors", "6");
  await enter(site, "travel", "90");
  await site.button("voice, available").click();
  assert.equal(await site.field("floors").inputValue(), "6");
  await site.button("Save as an order…").click();
  await site.field("Name of the order").fill("hasty");
  await sees(dialog, "Waiting for your last choices");
  assert.ok(await site.button("Save").isDisabled());

  release();
  await page.waitForURL(/select=voice/);
  await sees(page.getByRole("dialog", { name: "travel = 90 is unavailable" }), "Floors are 2.5");
  await site.button("Keep my choices").click();
  await site.commitLosingTheAnswer("Save");
  const { floors, travel, voice } = site.valuesOf("hasty");
  assert.deepEqual([floors, travel, voice], [6, null, true]);

  await site.button("Approve for sales").click();
  await sees(dialog, /This order is incomplete.*Missing:.*travel/);
  await site.photograph("approve-incomplete");
  await site.isOvertaken("Approve", "edit", "hasty", "travel=15");
  await site.commitLosingTheAnswer("Approve");
  await sees(site.region("Approve and build"), /sales\s*approved/);
});

scenario(
  "choices survive a date on which they conflict, or that is before a part",
  async (site) => {
    const { page, dialog } = site;
    await site.open("/objects/Residential/configure?select=floors=10&select=drive=Gearless9");
    await site.button("Complete for me").click();
    await sees(site.region("Progress"), "Complete");
    await sees(site.region("Calculated"), /^Calculatedcost\d+(\.\d+)? EURcar\.cost\d+ EUR$/);
    await site.open("/objects/Residential/configure?select=floors=10&select=drive=Gearless9");
    await site.button("Save as an order…").click();
    await site.field("Name of the order").fill("tall");
    await site.field("Takes effect").fill("2023-06-01");
    await sees(dialog, /cannot all hold on that date.*at most 8 floors/);
    assert.ok(await site.button("Save").isDisabled());
    await site.photograph("save-conflict");
    await site.button("Cancel").click();

    await enter(site, "floors", "5");
    await page.waitForURL(/floors%3D5/);
    await site.field("Effective date").fill("2019-01-01");
    await page.getByRole("link", { name: /Withdraw drive = .* and keep the rest/ }).click();
    await site.button("Withdraw floors").waitFor();
    assert.equal(await site.field("floors").inputValue(), "5");
  },
);

scenario("my value is kept when someone else changes the same one", async (site) => {
  await site.open("/objects/park_court/configure");
  await enter(site, "rope_length", "50");
  await site.page.waitForURL(/rope_length%3D50/);
  await site.button("Save changes…").click();
  await site.field("Reason").fill("Longer ropes");
  await sees(site.dialog, "This makes 1 version");
  await site.isOvertaken("Save", "edit", "park_court", "rope_length=40", "site=Park Court C");
  await sees(site.region("Redline"), /rope_length\s*40.*50/);
  assert.equal(await site.field("Reason").inputValue(), "Longer ropes");
  await site.commit("Save");
  const values = site.valuesOf("park_court");
  assert.deepEqual([values.rope_length, values.site], [50, "Park Court C"]);
});

const COOLER = `
  abstract type Lining { catalogue salt_proof: bool; description: text? }
  type L1 is Lining { salt_proof = false; description = "Steel lining" }
  type L2 is Lining { salt_proof = true; description = "Rubber lining" }
  type Port { part lining: Lining }
  type Cooler {
    fluid: {milk, brine}
    options o17 { description = "Drip tray" }
    part ports: Port[6]
    rule corrosion: fluid == brine implies all(ports.lining.salt_proof)
  }
  configuration plain of Port { lining = L1 }
  configuration cooler of Cooler {
    fluid = milk
    ${[1, 2, 3, 4, 5, 6].map((n) => `ports[${n}] = plain`).join("; ")}
  }`;

scenario(
  "a way out names all that it withdraws, in the model's words, and can be saved",
  async (site) => {
    await site.open("/objects/cooler/configure");
    await site.button("Drip tray, available").click();
    await site.button("brine, unavailable").click();
    await sees(site.region("Way out"), /fluid = milk.*ports\[6\]\.lining = Steel lining/);
    await site.photograph("way-out");
    await site.commit("Withdraw 7 choices and go on");
    await site.button("Save changes…").click();
    await site.commit("Save");
    assert.equal(site.json<Validation>("validate", "cooler").verdict, "valid");
    const values = site.valuesOf("cooler");
    assert.deepEqual([values["ports[6].lining"], values.o17], ["L2", true]);
  },
  {
    prepare(site) {
      site.run("init");
      site.run("apply", site.write("cooler.pdm", COOLER));
    },
  },
);

scenario("a completion is kept apart from the user's choices and bounds", async (site) => {
  await site.open("/objects/Office/configure?select=accessible");
  await enter(site, "floors", ">= 10");
  await sees(site.page.getByRole("group", { name: "floors" }), "10 to 24");
  for (const goal of ["maximize cost", "minimize cost"]) {
    await site.field("How to complete it").selectOption(goal);
    await site.button("Complete for me").click();
    await site.settled();
  }
  await site.page.reload();
  await sees(site.page.getByRole("group", { name: "floors" }), "filled in for you");
  assert.equal(await site.field("floors").inputValue(), "10");
  await site.photograph("completed");
  await site.page.getByRole("button", { name: /^Take back/ }).click();
  await site.page.waitForURL(/\?select=accessible&select=floors%3E%3D10$/);
});
