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

scenario("a lot is recalled as a campaign, and a service is corrected", async (site) => {
  const { page, dialog } = site;
  for (const unit of ["L-1701", "L-2203"])
    site.run("service", unit, "--lot", "Bolt=B7", "--at", "2024-01-10");
  await site.open("/recall?part=Bolt&lot=B7");
  await sees(page, "Bolt is in 2 units");
  await site.button("Open a campaign…").click();
  await site.field("Name").fill("SB-9");
  await site.field("Takes effect").fill("2024-02-01");
  await site.commit("Open");
  await sees(site.region("Progress"), /0 done\s*0 exempt\s*2 open/);

  await page.getByRole("link", { name: "L-1701" }).click();
  await site.button("Record a service…").click();
  await site.field("Renew from a lot").check();
  await site.field("Every one of").fill("Bolt");
  await site.field("From lot").fill("B8");
  await site.field("Takes effect").fill("2024-01-10");
  await site.button("Record it at 12:00 that day").click();
  await sees(dialog, "Bolt renewed from lot B8");
  await site.field("Takes effect").fill("2024-06-03");
  await site.commit("Record");
  await sees(site.region("Service record"), /2024-06-03.*Bolt renewed from lot B8/);
  await sees(site.region("Service record"), "drive: Gearless9 D-1804 fitted in place of D-0412");
  await site.photograph("service-record");

  await site.open("/recall?campaign=SB-9");
  await site.button("Exempt L-2203").click();
  await site.field("Reason").fill("Out of use");
  await site.commit("Exempt");
  await sees(site.region("Progress"), /1 done\s*1 exempt\s*0 open/);
  await site.photograph("campaign");

  await site.open("/objects/L-1701/unit");
  await site.button("Correct the service of 2024-06-03").click();
  await site.field("It did not happen").check();
  await site.commit("Correct");
  assert.deepEqual(site.json<{ open: string[] }>("campaign", "show", "SB-9").open, ["L-1701"]);
});

scenario("a retired unit shows its record, and a component where it has been", async (site) => {
  site.run(
    "retire",
    "L-1701",
    "--with-components",
    "--at",
    "2025-01-01",
    "-m",
    "Building pulled down",
  );
  await site.open("/objects/L-1701/unit");
  await sees(site.region("Service record"), /Retired Building pulled down.*Drive modernised/);
  await site.open("/objects/D-0412/unit");
  await sees(
    site.region("Where it has been"),
    /L-1701\s*drive\s*2017-09-04 to 2023-05-22\s*not fitted/,
  );
});
