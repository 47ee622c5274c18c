import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { scenario, sees, type Site } from "./harness";

scenario("the date control governs search, values, structure and comparison", async (site) => {
  const { page } = site;
  await site.open("/browse");
  await site.button("What is under Drive").click();
  await site.region("Is-a tree").getByRole("link", { name: "Gearless9" }).waitFor();
  await site.field("Effective date").fill("2017-01-01");
  await site
    .region("Is-a tree")
    .getByRole("link", { name: "Gearless9" })
    .waitFor({ state: "detached" });
  await site.field("Name, or a pattern with *").fill("resid");
  const found = site.region("Search").getByRole("link", { name: "Residential" });
  // Until the answer comes, the earlier list is shown, in which orders link to it too.
  await found.nth(1).waitFor({ state: "detached" });
  await found.click();
  await sees(site.region("Values"), /speed\s*1 m\/s\s*Lift\s*default/);

  await page.getByRole("link", { name: "Structure" }).click();
  await sees(page.getByRole("tree"), /Bracket.*Bolt Hex bolt.*Nm\s*4/);
  await page.getByRole("slider").press("ArrowRight");
  await sees(page.getByRole("tree"), /Bracket.*Bolt Hex bolt.*Nm\s*6.*LockWasher/);
  assert.equal(await site.field("Effective date").inputValue(), "2018-04-01");

  await page.getByRole("link", { name: "Compare" }).click();
  await sees(page.locator("tr.added"), "Bracket > LockWasher");

  await site.open("/objects/Bracket/structure?at=2017-01-01&view=totals");
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download as CSV" }).click();
  assert.match(readFileSync(await (await download).path(), "utf8"), /Bolt,4,.*\r?\nRailClip,2/);

  await site.open("/objects/LockWasher?at=2017-01-01");
  await sees(page, "LockWasher is not effective on this date");
  await site.photograph("not-effective");
  await page.getByRole("link", { name: "Go to 2018-04-01" }).click();
  await page.getByRole("link", { name: "Where used" }).click();
  await sees(site.region("Where used"), "Residential");
  await site.photograph("where-used");

  await site.open("/objects/Residental");
  await sees(page.getByRole("alert"), "Did you mean Residential?");
  await site.photograph("not-found");
  site.run("new", "latecomer", "--of", "Office");
  await page.getByRole("search").getByRole("combobox").fill("latecomer");
  await page.getByRole("option", { name: "latecomer" }).click();
  await sees(site.region("Conformance"), "Incomplete");
  await site.settled();

  await page.context().setOffline(true);
  await page.getByRole("link", { name: "Administration" }).click();
  await sees(page.getByRole("alert"), "The server does not answer");
  await page.context().setOffline(false);
  await site.button("Try again").click();
  await sees(page, "The whole history satisfies the policy");
});

const ODD_NAMES = ["<b>M8/20</b> & 50%?#", "..", "größe.js"];

function prepareOddNames(site: Site) {
  const parts = ODD_NAMES.map((name) => `type \`${name}\` { note: text = "<i>${name}</i>" }`);
  const lines = ODD_NAMES.map((name) => `uses 12345678901234567 \`${name}\``);
  site.run("init");
  site.run(
    "apply",
    site.write("odd.pdm", `${parts.join("\n")}\ntype Whole { ${lines.join("; ")} }`),
  );
}

scenario(
  "names and values stay text, in pages and in addresses, and numbers stay exact",
  async (site) => {
    const { page } = site;
    for (const name of ODD_NAMES) {
      await site.open("/objects/Whole/structure");
      await sees(page.getByRole("tree"), "12345678901234567");
      await page.getByRole("link", { name, exact: true }).click();
      await page.getByRole("link", { name: "Overview" }).click();
      await page.reload();
      await sees(site.region("Values"), `<i>${name}</i>`);
      assert.equal(await page.locator("h1").innerText(), name);
      assert.equal(await page.locator("b, i").count(), 0);
    }
  },
  { prepare: prepareOddNames },
);

/** L1 has 111,110 lines, and L0 ten times as many. */
function prepareLargeBill(site: Site) {
  const rows = ["parent,part,quantity"];
  const partsOf = (level: number) =>
    Array.from({ length: 10 }, (_, i) => (i ? `L${level}-${i}` : `L${level}`));
  for (let level = 0; level < 6; level++) {
    for (const whole of partsOf(level))
      rows.push(...partsOf(level + 1).map((part) => `${whole},${part},2`));
  }
  site.run("init");
  site.run("import", site.write("large.csv", rows.join("\n")));
}

scenario(
  "a bill of 100,000 lines renders only those in sight, and a larger one loads as it opens",
  async (site) => {
    const { page } = site;
    const tree = page.getByRole("tree");
    await site.open("/objects/L1/structure");
    await sees(page, "111,110 lines");
    await tree.press("End");
    await sees(tree.getByRole("treeitem", { selected: true }), /L6-9\s*2\s*32/);
    assert.ok((await tree.getByRole("treeitem").count()) < 100);
    await site.button("Collapse all").click();
    await sees(page, "10 of 111,110 lines");
    await site.field("Filter parts").fill("L3-7");
    await sees(page, "20 of 111,110 lines");

    await site.open("/objects/L0/structure");
    await sees(page, "It has 1,111,110 lines");
    await tree.press("ArrowRight");
    await sees(page, "20 lines");
    await tree.press("ArrowRight");
    await tree.press("ArrowRight");
    await sees(tree.getByRole("treeitem", { level: 3 }), "L3-9");
    await site.photograph("large-bill");
  },
  { prepare: prepareLargeBill },
);
