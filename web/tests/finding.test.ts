// Dates, searches and long lists: what is asked for is what is shown.

import assert from "node:assert/strict";
import type { Session } from "../src/api/repository";
import { scenario, sees, type Site } from "./harness";

scenario("today's date means the present, and a bad date says so", async (site) => {
  const { page } = site;
  site.run("edit", "Drive4", "price=5000");
  site.run("apply", site.write("new.pdm", "type Newcomer { }"));
  const session = (await (await page.request.get(`${site.url}/api/v1/session`)).json()) as Session;
  const today = session.now.slice(0, 10);

  await site.open("/objects/Newcomer?at=2020-01-01");
  await sees(page, "Newcomer is not effective on this date");
  await site.field("Effective date").fill(today);
  await site.region("This version").waitFor();
  await site.field("Effective date").fill("31.12.2020");
  await sees(page.getByRole("alert"), "This is not a date, so “Now” still applies");
  await site.photograph("bad-date");

  await site.open("/objects/Drive4");
  await site.button("Change price").click();
  await site.field("price (EUR)").fill("5100");
  await site.field("Takes effect").fill(today);
  await site.commit("Commit");
  assert.equal(site.valuesOf("Drive4").price, 5100);
});

scenario("a serial is found in any case, also when it is entered at once", async (site) => {
  const { page } = site;
  await site.open("/");
  await sees(site.region("Orders awaiting a signature"), /station_tower\s*Office\s*factory, sales/);
  await sees(site.region("Recent commits"), `c${site.head()}`);
  const release = await site.holdBack(/objects\?.*l-1701/);
  await page.getByRole("search").getByRole("combobox").fill(" l-1701 ");
  await page.keyboard.press("Enter");
  release();
  await page.waitForURL(/objects\/L-1701\/unit/);
});

scenario("a refusal links to what it names, and speaks of no command", async (site) => {
  const { dialog } = site;
  await site.open("/objects/Bolt");
  await site.button("Retire…").click();
  await dialog.getByRole("alert").getByRole("link", { name: "Bracket" }).first().waitFor();
  assert.doesNotMatch(await dialog.innerText(), /has-part|--|protean |\d\d:\d\d:\d\d/);
  await site.photograph("refused");
});

const LONG = "Hydraulic_power_unit_".repeat(8);

/** 120 units hold a Seal, of which 20 were built before 2021. */
function prepareFleet(site: Site) {
  const units = Array.from({ length: 120 }, (_, n) => `P-${n},Pump,${n < 20 ? 2020 : 2022}-06-01`);
  const parts = Array.from({ length: 11 }, (_, n) => `Part${n}`);
  const model = `effective 2020-01-01
    type Seal { }; type ${LONG} { }; type Pump { uses 1 Seal; uses 1 ${LONG} }
    ${parts.map((part) => `type ${part} { }`).join("\n")}
    effective 2023-01-01
    type Seal { ${parts.map((part) => `uses 1 ${part}`).join("; ")} }`;
  site.run("init");
  site.run("apply", site.write("pump.pdm", model.replaceAll("}; ", "}\n")));
  site.run(
    "import",
    site.write("fleet.csv", ["Serial,Type,Date", ...units].join("\n")),
    "--rows",
    "units",
  );
}

scenario(
  "another date starts a recall at its first page, long names wrap, and a cut list opens",
  async (site) => {
    const { page } = site;
    await site.open("/recall?part=Seal");
    await site.button("Next").click();
    await sees(page, "Page 2");
    await site.field("Effective date").fill("2021-01-01");
    await sees(page, "Seal is in 20 units");

    await site.open("/browse?role=type");
    const table = site.region("Search").locator(".scroller");
    await sees(table, LONG);
    assert.ok(await table.evaluate((box) => box.scrollWidth <= box.clientWidth));
    await site.photograph("long-names");

    await site.open("/objects/Seal/history");
    await site.button("and 3 more").click();
    await sees(site.region("Versions"), "Part9");
  },
  { prepare: prepareFleet },
);
