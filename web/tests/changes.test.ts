import assert from "node:assert/strict";
import type { ChangeReview } from "../src/api/answers";
import { scenario, sees, Site } from "./harness";

const MODEL = `effective 2020-01-01
type SealA { }
type Pump {
  flow: integer
  catalogue limit: integer = 100
  options heater, cooler
  uses 2 SealA
  rule fits: flow <= limit
  rule warm: heater implies limit > 85
}
configuration big of Pump { flow = 90 }
configuration small of Pump { flow = 20 }
`;

async function signIn(site: Site, owner: string, ...rights: string[]) {
  const secret = site.run("token", "add", owner, "--role", "editor", ...rights).trim();
  await site.open("/changes");
  await site.field("Token").fill(secret);
  await site.button("Sign in").click();
  await site.region("Changes").waitFor();
}

/** Another browser session on the same server. */
async function colleagueOf(site: Site): Promise<Site> {
  const page = await site.page.context().browser()!.newPage();
  page.setDefaultTimeout(60_000);
  return Object.assign(new Site(site.folder, page), { url: site.url });
}

async function setLimit(site: Site, limit: string) {
  await site.open("/objects/Pump?change=ECO-1");
  await site.button("Change limit").click();
  await site.dialog.getByRole("textbox").first().fill(limit);
  await sees(site.dialog, `limit = ${limit}`);
  await site.commit("Add to ECO-1");
  await sees(site.region("Values"), new RegExp(`limit\\s*${limit}`));
}

scenario(
  "a designer and a reviewer take a change from opening to release",
  async (ann) => {
    const quentin = await colleagueOf(ann);
    await signIn(ann, "ann");
    await signIn(quentin, "quentin");
    const limit = () =>
      ann.json<{ values: { limit: number } }>("show", "Pump", "--at", "2041-01-01").values.limit;

    await ann.button("Open a change…").click();
    await ann.field("Name").fill("ECO-1");
    await ann.field("Takes effect").fill("2040-07-01");
    await ann.field("Title").fill("A seal that lasts");
    await ann.commit("Open");
    await sees(ann.page, "It holds no edits");
    assert.equal(await ann.field("Work inside a change").inputValue(), "ECO-1");

    // Forms and uploads write to the change, and pages show its result.
    await setLimit(ann, "80");
    await ann.page.getByRole("link", { name: "Import", exact: true }).click();
    const table = ann.write("seals.csv", "parent,child,quantity\nPump,SealB,2\n");
    await ann.page.locator("input[type=file]").setInputFiles(table);
    await ann.button("Add to ECO-1").click();
    await sees(ann.page.locator(".toast"), "Added to ECO-1");
    await ann.open("/objects/Pump/structure?change=ECO-1");
    await sees(ann.page.locator("main"), "SealB");
    await ann.photograph("inside-a-change");
    await ann.field("Work inside a change").selectOption("");
    await sees(ann.page.locator("main"), "SealA");
    assert.equal(limit(), 100);

    await ann.open("/changes/ECO-1");
    assert.ok(await ann.button("Approve for quality").isDisabled());
    assert.ok(await ann.button("Release…").isDisabled());

    await quentin.open("/changes?show=mine");
    await quentin.photograph("changes");
    await quentin.page.getByRole("link", { name: "ECO-1", exact: true }).click();
    await sees(quentin.region("Redline"), /limit = 100\s*limit = 80/);
    await sees(quentin.region("Options that would die"), "heater");
    await sees(quentin.region("Unbuilt orders that would not be valid if migrated"), "big");
    await sees(quentin.region("Units that hold what goes out"), "P-1");
    await quentin.photograph("change");
    await quentin.button("Reject for quality").click();
    await quentin.field("Reason").fill("The heater must stay");
    await quentin.commit("Reject");

    await ann.open("/changes?show=mine");
    await sees(ann.region("Changes"), "rejected");
    await setLimit(ann, "90");

    // An edit that comes while the reviewer is signing is not signed for.
    await quentin.open("/changes/ECO-1");
    await quentin.button("Approve for quality").click();
    await setLimit(ann, "95");
    await quentin.button("Approve").click();
    await quentin.button("Read it again").click();
    await sees(quentin.region("Redline"), "limit = 95");
    assert.deepEqual(ann.json<ChangeReview>("change", "show", "ECO-1").awaited, ["quality"]);

    // Withdrawing an edit and moving the date are steps like any other.
    await ann.open("/changes/ECO-1");
    await ann.button("Withdraw uses 2 SealA of Pump").click();
    await ann.commit("Withdraw");
    await ann.button("Plan…").click();
    await ann.dialog.getByLabel("Takes effect", { exact: true }).fill("2040-09-01");
    await ann.commit("Plan");
    await quentin.open("/changes/ECO-1");
    await quentin.button("Approve for quality").click();
    await quentin.commit("Approve");

    await ann.open("/changes/ECO-1?change=ECO-1");
    await sees(ann.region("Signatures"), /approved\s*quentin/);
    await ann.button("Release…").click();
    await ann.commit("Release");
    await sees(ann.region("History"), "ann released it");
    await sees(ann.region("History"), "quentin rejected for quality, since voided");
    assert.ok(!ann.page.url().includes("change=ECO-1"));
    assert.equal(limit(), 95);
    const parts = ann.json<{ part: string }[]>("bom", "Pump", "--flat", "--at", "2040-09-01");
    assert.deepEqual(
      parts.map(({ part }) => part),
      ["SealA", "SealB"],
    );
  },
  {
    prepare(site) {
      site.run("init");
      site.run("apply", site.write("pumps.pdm", MODEL));
      site.run("instantiate", "small", "--as", "P-1");
      site.run("policy", "--reviewers", "quality", "--changes", "required");
      site.run("token", "add", "owner", "--role", "administrator");
    },
    serverFlags: ["--require-tokens"],
  },
);
