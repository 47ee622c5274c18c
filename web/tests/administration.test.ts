import assert from "node:assert/strict";
import type { Description } from "../src/api/objects";
import type { Policy } from "../src/api/repository";
import { scenario, sees } from "./harness";

scenario("an administrator asks what if, changes the policy and reverts a commit", async (site) => {
  const { page } = site;
  await site.open("/admin");
  await sees(page, "The whole history satisfies the policy");
  const choice = (invariant: string, name: string) =>
    page
      .getByRole("group", { name: invariant })
      .getByRole("radio", { name: new RegExp(`^${name}`) });
  await choice("has-part", "strong").check();
  const lanes = page.getByRole("figure", { name: "Violations of Drive", exact: true });
  await lanes.getByLabel("Violates has-part").first().waitFor();
  await lanes.getByLabel("v2, since 2021-09-01").waitFor();
  assert.ok(await site.button("Adopt this policy…").isDisabled());

  await choice("has-part", "existence").check();
  await choice("is-a", "existence").check();
  await sees(page, "would satisfy this policy");
  await site.button("Adopt this policy…").click();
  await site.commit("Adopt");
  assert.equal(site.json<Policy>("policy").is_a, "existence");

  const { commit } = site.json<{ commit: string }>("edit", "Drive4", "price=1", "-m", "A slip");
  await site.open("/admin/log");
  await site.photograph("log");
  await page.getByRole("link", { name: commit, exact: true }).click();
  await sees(page, "price: 4200 → 1");
  await site.photograph("commit");
  await site.button("Revert…").click();
  await site.commit("Revert");

  await site.open("/objects/Drive4");
  await sees(site.region("Values"), /price\s*4200 EUR/);
  await site.button("As known at…").click();
  await site.field("As known at").fill(commit);
  await sees(site.region("Values"), /price\s*1 EUR/);
  assert.ok(await site.button("Change price").isDisabled());
  await site.photograph("known-at");
});

scenario("options are maintained by dragging and by keyboard", async (site) => {
  const { page, dialog } = site;
  await site.open("/objects/Residential/options");
  const catalogue = page.getByRole("tree");
  const option = (name: string) => catalogue.getByText(name, { exact: true });
  await option("firefighting").dragTo(site.region("Optional"));
  await sees(site.region("Optional"), "firefighting");
  await site.button("Take rescue_battery out").click();
  await site.button("New option…").click();
  await site.field("Name").fill("oak `trim`");
  await site.commit("Add");

  await catalogue.focus();
  await page.keyboard.press("End");
  await page.keyboard.press("1");
  await page.keyboard.press("4");
  await sees(site.region("Included"), "oak `trim`");
  await option("touch_panel").click();
  await site.region("Then").getByRole("button", { name: "Put touch_panel here" }).click();
  await site.field("excludes").check();
  await site.button("Add the relationship").click();
  await site.photograph("options");

  await site.button("Review and commit…").click();
  await site.field("Takes effect").fill("2025-03-01");
  await sees(dialog, "2 newly dead options in Residential: firefighting, touch_panel");
  await sees(dialog, "since 2025-03-01");
  await sees(dialog, "No longer offered in Residential: rescue_battery");
  await site.photograph("review");
  await site.commit("Commit");
  await sees(page, "No changes yet");

  const sourcesAt = (at: string) => {
    const { classifications, relationships } = site.json<Description>(
      "show",
      "Residential",
      "--at",
      at,
    );
    return [...classifications, ...relationships].map(({ source }) => source);
  };
  const [before, after] = [sourcesAt("2025-02-28"), sourcesAt("2025-03-01")];
  assert.deepEqual(
    before.filter((source) => !after.includes(source)),
    ["optional rescue_battery"],
  );
  assert.deepEqual(after.filter((source) => !before.includes(source)).sort(), [
    "`oak ``trim``` excludes touch_panel",
    "included `oak ``trim```",
    "optional firefighting",
  ]);

  await site.open("/admin/models");
  await sees(page, /dead option\s*touch_panel, since 2025-03-01/);
  await site.photograph("models");
});

scenario(
  "a server with tokens asks for one, and a reader cannot write",
  async (site) => {
    const { page } = site;
    const { secret } = site.json<{ secret: string }>("token", "add", "auditor", "--role", "reader");
    await site.open("/objects/L-1701/unit");
    await site.field("Token").fill("not-a-token");
    await site.button("Sign in").click();
    await sees(page.getByRole("alert"), "This token is not valid");
    await site.photograph("sign-in");
    await site.field("Token").fill(secret);
    await site.button("Sign in").click();
    await sees(site.region("Positions over time"), "D-1804");
    assert.ok(await site.button("Record a service…").isDisabled());
    await site.button("Sign out").click();
    await site.field("Token").waitFor();
  },
  {
    prepare(site) {
      site.run("demo", ".");
      site.run("token", "add", "owner", "--role", "administrator");
    },
    serverFlags: ["--require-tokens"],
  },
);
