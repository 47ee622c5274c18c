// The smaller forms, each overtaken by someone else and then without an answer.

import assert from "node:assert/strict";
import type { Description, Validation } from "../src/api/objects";
import type { Policy } from "../src/api/repository";
import { scenario, sees } from "./harness";

scenario("a value is changed, and an object retired", async (site) => {
  const { page, dialog } = site;
  await site.open("/objects/Drive15");
  await site.button("Change price").click();
  await page.context().setOffline(true);
  await site.field("price (EUR)").fill("9000");
  await sees(dialog, "No connection");
  await page.context().setOffline(false);
  await site.button("Try again").click();
  await sees(site.region("Redline"), /price\s*8800.*9000/);
  await site.isOvertaken("Commit", "edit", "Drive15", "price=8900");
  await sees(site.region("Redline"), /price\s*8900.*9000/);

  // This write never reaches the server, which the page cannot tell.
  await page.context().setOffline(true);
  await site.button("Commit").click();
  await sees(dialog, "It is not known whether this was stored");
  await site.photograph("in-doubt");
  await page.context().setOffline(false);
  await site.commit("Try again");
  assert.equal(site.valuesOf("Drive15").price, 9000);

  await site.open("/objects/station_tower");
  await site.button("Retire…").click();
  await site.isOvertaken("Retire", "edit", "station_tower", "floors=15");
  await site.commitLosingTheAnswer("Retire");
  await sees(page, "station_tower is not effective on this date");
});

scenario("a unit is built and serviced, and an order migrated", async (site) => {
  await site.open("/objects/park_court");
  await site.button("Build a unit…").click();
  await site.field("Serial number").fill("L-9002");
  await site.commitLosingTheAnswer("Build");
  await site.button("Record a service…").click();
  await site.field("Adjust").check();
  await site.field("Attribute").fill("rope_length");
  await site.field("Value").fill("40");
  await site.isOvertaken("Record", "service", "L-9002", "rope_length=38");
  await site.commitLosingTheAnswer("Record");
  assert.equal(site.valuesOf("L-9002").rope_length, 40);

  await site.open("/objects/mill_lane");
  await site.button("Build a unit…").click();
  await site.field("Serial number").fill("L-9003");
  await site.isOvertaken("Build", "edit", "mill_lane", "rope_length=30");
  await sees(site.dialog.getByRole("alert"), /sales|factory/);
  await site.button("Cancel").click();
  await site.button("Move to a newer design…").click();
  await site.isOvertaken("Migrate", "edit", "mill_lane", "rope_length=31");
  await site.commitLosingTheAnswer("Migrate");
  assert.equal(site.json<Validation>("validate", "mill_lane").verdict, "valid");
});

scenario("the policy is changed, and that is reverted", async (site) => {
  await site.open("/admin?is-a=existence");
  await site.button("Adopt this policy…").click();
  await site.commitLosingTheAnswer("Adopt");
  assert.equal(site.json<Policy>("policy").is_a, "existence");

  site.run("edit", "Drive4", "price=1");
  await site.open(`/admin/log/c${site.head()}`);
  await site.button("Revert…").click();
  await site.commitLosingTheAnswer("Revert");
  assert.equal(site.valuesOf("Drive4").price, 4200);
});

scenario("the review of options leaves nothing out in silence", async (site) => {
  const { page, dialog } = site;
  await page.request.post(`${site.url}/api/v1/objects/Office/options`, {
    data: { add: ["options turbo", "optional turbo", "turbo includes voice"], at: "2090-01-01" },
  });
  await site.open("/objects/Lift/options");
  const option = (name: string) => page.getByRole("tree").getByText(name, { exact: true });
  for (const name of ["chiem", "chime"]) {
    await site.button("New option…").click();
    await site.field("Name").fill(name);
    await site.commit("Add");
  }
  await site.button("Remove chiem").click();
  await option("mirror").dragTo(site.region("When"));
  await option("voice").dragTo(site.region("Then"));
  await site.field("excludes").check();

  await site.button("Review and commit…").click();
  await sees(dialog, /This relationship is not added yet\s*mirror excludes voice/);
  assert.ok(await site.button("Commit").isDisabled());
  await site.button("Add it").click();
  await sees(dialog, "in Office from 2090-01-01: turbo");
  await sees(dialog, "In no box, so nobody can choose it: chime");
  await site.button("Cancel").click();
  await option("chime").dragTo(site.region("Optional"));
  await site.button("Review and commit…").click();
  await sees(site.region("Impact"), "This makes");
  assert.doesNotMatch(await dialog.innerText(), /No longer offered|In no box/);

  await site.isOvertaken("Commit", "edit", "Lift", "speed=0.63");
  await site.commitLosingTheAnswer("Commit");
  const { options, relationships } = site.json<Description>("show", "Lift");
  assert.deepEqual(
    options.map(({ name }) => name).filter((name) => name?.startsWith("chi")),
    ["chime"],
  );
  assert.ok(relationships.some(({ source }) => source === "mirror excludes voice"));
});
