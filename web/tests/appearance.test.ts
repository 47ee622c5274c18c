// Every page, full and empty, wide and narrow, light and dark. Each picture runs axe-core.

import assert from "node:assert/strict";
import { scenario, type Site } from "./harness";

const OF_A_TYPE = [
  "",
  "configure",
  "structure",
  "lines",
  "where-used",
  "compare",
  "history",
  "options",
  "source",
];
const OF_THE_REPOSITORY = [
  "",
  "browse",
  "changes",
  "configure",
  "recall",
  "import",
  "admin",
  "admin/models",
  "admin/log",
];
const OF_THE_DEMO = [
  ...OF_A_TYPE.map((tab) => `objects/Office/${tab}`),
  ...OF_THE_REPOSITORY,
  "objects/harbour_house",
  "objects/L-1701/unit",
  "objects/Bolt/where-used",
  "recall?part=Bolt",
  "admin?has-part=strong",
  "admin/log/c2",
];

async function visit(site: Site, look: string, paths: string[]) {
  const faults: string[] = [];
  for (const path of paths) {
    await site.open(`/${path}`);
    const overflow = await site.page.evaluate(
      () => document.documentElement.scrollWidth - innerWidth,
    );
    if (overflow > 0) faults.push(`${path} is wider than the window`);
    assert.equal(await site.page.getByText("Something went wrong").count(), 0, path);
    await site
      .photograph(`${look}-${path.replace(/\W+/g, "-")}`)
      .catch((error) => faults.push(String(error)));
  }
  assert.ok(faults.length === 0, faults.join("\n"));
}

scenario("the pages are accessible", (site) => visit(site, "full", OF_THE_DEMO));

scenario("they are so in a narrow, dark window too", async (site) => {
  await site.page.setViewportSize({ width: 390, height: 800 });
  await site.page.emulateMedia({ colorScheme: "dark" });
  await visit(site, "narrow", OF_THE_DEMO);
});

scenario(
  "and when there is nothing to show",
  async (site) => {
    await site.page.emulateMedia({ colorScheme: "dark" });
    await visit(site, "empty", OF_THE_REPOSITORY);
    site.run("apply", site.write("bare.pdm", "type Bare { }"));
    await visit(
      site,
      "empty",
      OF_A_TYPE.map((tab) => `objects/Bare/${tab}`),
    );
  },
  { prepare: (site) => site.run("init") },
);
