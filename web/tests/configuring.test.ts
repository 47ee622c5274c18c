import assert from "node:assert/strict";
import type { Description, Validation } from "../src/api/objects";
import { scenario, sees, type Site } from "./harness";

async function enter(site: Site, attribute: string, value: string) {
  await site.field(attribute).fill(value);
  await site.field(attribute).press("Enter");
}

scenario("an engineer configures a lift, has it approved and builds it", async (site) => {
  const { page, dialog } = site;
  await site.open("/configure");
  await site.photograph("products");
  await page.getByRole("link", { name: "Office", exact: true }).click();
  await enter(site, "floors", "6");
  await sees(page.getByRole("group", { name: "travel" }), "12.5 to 22.5 m");
  await sees(site.region("Bill of materials"), /LandingDoor\D*6/);

  await site.button("touch_panel, available").click();
  await site.button("accessible, unavailable").click();
  await sees(dialog, "accessible excludes touch_panel");
  await site.photograph("refusal");
  await site.commit("Withdraw touch_panel and go on");
  await site.button("handrail, selected automatically").click();
  await sees(dialog, "accessible includes handrail");
  await page.keyboard.press("Escape");

  await enter(site, "travel", "40");
  await sees(dialog, "Floors are 2.5 to 4.5 m apart");
  await site.commit("Keep my choices");
  await enter(site, "travel", "15");
  await site.button("Car for 8 persons, available").click();
  await site.button("Car for 13 persons, unavailable").click();
  await site.button("Car for 13 persons, selected").waitFor();

  await page.reload();
  await site.button("accessible, selected").waitFor();
  await site.field("How to complete it").selectOption("minimize cost");
  await site.button("Complete for me").click();
  await sees(site.region("Progress"), "Complete: this is a valid product");
  await site.button("Save as an order…").click();
  await site.field("Name of the order").fill("quay_side");
  await sees(dialog, "This makes 1 version of 1 object");
  await site.commit("Save");

  for (const party of ["sales", "factory"]) {
    await site.button(`Approve for ${party}`).waitFor();
    assert.ok(await site.button("Build a unit…").isDisabled());
    await site.button(`Approve for ${party}`).click();
    await site.commit("Approve");
  }
  await site.button("Build a unit…").click();
  await site.field("Serial number").fill("L-9001");
  await site.button("Give a component a serial number").click();
  await site.field("Position").fill("drive");
  await site.field("Its serial number").fill("D-9001");
  await site.commit("Build");
  await sees(site.region("Positions over time"), "Gearless9 · D-9001");

  const { values } = site.json<{ values: Record<string, unknown> }>("show", "L-9001");
  assert.deepEqual(
    [values.floors, values.travel, values.car, values.accessible],
    [6, 15, "Car1000", true],
  );
  assert.equal(site.json<Validation>("validate", "L-9001").verdict, "valid");
});

scenario("an order whose choices conflict is mended and saved", async (site) => {
  await site.open("/objects/station_tower/configure");
  await sees(site.page, "The door needs 100 mm of wall on each side");
  await site.photograph("conflict");
  await site.button("Withdraw car.door.width = 1000").click();
  await enter(site, "car.door.width", "900");
  await site.button("Withdraw car.door.width").waitFor();
  await site.page.goBack();
  await sees(site.page.getByRole("group", { name: "car.door.width" }), "700 to 900 mm");
  await site.page.goForward();
  await site.button("Withdraw car.door.width").waitFor();
  await site.button("Save changes…").click();
  await site.commit("Save");
  await sees(site.page, "Version 2");
  await site.button("Approve for sales").waitFor();
  const { details } = site.json<Description>("show", "station_tower");
  assert.equal(details.find(({ path }) => path === "car.door.width")?.value, 900);
});

scenario("moving an order to a newer design first shows what breaks", async (site) => {
  await site.open("/objects/harbour_house");
  await sees(site.region("Conformance"), "Valid: every rule holds");
  await site.button("Move to a newer design…").click();
  await sees(site.dialog, /It would be invalid.*The alarm must use the mobile network/);
  await site.commit("Migrate");
  await sees(site.region("Conformance"), "Invalid: it breaks 1 rule");
});

function prepareLargeModel(site: Site) {
  const groups = Array.from({ length: 2000 }, (_, g) => {
    const members = Array.from({ length: 10 }, (_, m) => `o${g}_${m}`);
    return `group g${g} 0..1 { ${members.join(", ")} }`;
  });
  site.run("init");
  site.run(
    "apply",
    site.write("large.pdm", `type Large {\n${groups.join("\n")}\no7_1 excludes o1999_3\n}`),
  );
}

scenario(
  "20,000 options are a tree that the keyboard works, and no key is lost",
  async (site) => {
    const { page } = site;
    const tree = page.getByRole("tree");
    await site.open("/objects/Large/configure?select=o7_1");
    await sees(page, "All 20,000 options");
    assert.ok((await tree.getByRole("treeitem").count()) < 100);

    await tree.focus();
    for (const key of ["ArrowDown", "Space", "ArrowDown", "Space", "ArrowDown", "-"]) {
      await page.keyboard.press(key);
    }
    await page.waitForURL(/\?select=o7_1&select=o0_1&reject=o0_2$/);

    await site.field("Find an option").fill("o1999_3");
    await sees(tree, /o1999_3\s*unavailable/);
    await tree.focus();
    await page.keyboard.press("End");
    await page.keyboard.press("?");
    await sees(site.dialog, "o7_1 excludes o1999_3");
  },
  { prepare: prepareLargeModel },
);
