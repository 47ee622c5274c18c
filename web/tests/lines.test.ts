import assert from "node:assert/strict";
import { scenario, sees, type Site } from "./harness";

const MODEL = `effective 2020-01-01
  type Bolt { description: text = "Hex bolt M8" }
  type Nut { description: text = "Lock nut" }
  type \`SW-1\` { description: text = "Limit switch" }
  type \`SW-2\` { }
  type Cable { }
  type Label { }
  abstract type Machine { uses 1 Label }
  type Skid is Machine {
    size: integer
    uses 4 Bolt { item = "10"; checked = 2024-01-01; torque = "25 Nm" }
    uses 6 Bolt { item = "20" }
    uses 1/3 m Cable { item = "30" }
    uses (2 * size) Nut if size > 1 { item = "40" }
  }`;

function prepare(model: string) {
  return (site: Site) => {
    site.run("init");
    site.run("apply", site.write("model.pdm", model));
  };
}

const cell = (site: Site, column: string, row: number) => site.field(`${column} of row ${row}`);

async function paste(site: Site, column: string, row: number, text: string) {
  await cell(site, column, row).evaluate((input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

const linesOf = (site: Site, name: string) =>
  site
    .run("show", name, "--source")
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line.startsWith("uses"));

scenario(
  "lines are typed, pasted, removed and undone, and laid over someone else's change",
  async (site) => {
    const { page } = site;
    await site.open("/objects/Skid");
    await sees(site.region("Lines"), /10\s*Bolt\s*Hex bolt M8\s*4.*2 \* size\s*if size > 1/);
    await page.getByRole("link", { name: "Structure" }).click();
    await sees(page.getByRole("tree"), /40\s*Nut\s*Lock nut.*if size > 1\s*2 \* size/);
    await site.photograph("structure");
    await site.field("Choices, such as unit_number=120").fill("size=1");
    await page.keyboard.press("Enter");
    await sees(site.region("Only under other choices"), "(2 * size) Nut if size > 1");
    await page.getByRole("link", { name: "Edit lines" }).click();

    await cell(site, "Quantity", 1).fill("5");
    await page.keyboard.press("Enter");
    await page.keyboard.type("77");
    await page.keyboard.press("Control+z");
    assert.equal(await cell(site, "Quantity", 2).inputValue(), "6");
    await site.button("Remove row 2").click();
    await cell(site, "Item", 3).fill("35");
    await site.button("Remove row 5").click();

    await cell(site, "Part", 6).fill("limit sw");
    await page.getByRole("option", { name: "SW-1 Limit switch" }).waitFor();
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await sees(page, "Row 6: it has no quantity");
    await paste(site, "Quantity", 6, "2\t\tS1, S2\tSW-2\r\n");
    await paste(
      site,
      "Item",
      7,
      "Qty\tPart\tFind No\tColour\n1,5\tNut\t50\tred\n8\tBolt\t10\tblue\n",
    );
    await sees(page, /Not pasted: Colour.*Row 7: write 1,5 as.*Row 8: another row has the same/);
    await cell(site, "Quantity", 7).fill("1.5");
    await cell(site, "Item", 8).fill("60");
    await sees(site.region("Redline"), /This removes \d lines/);
    await site.photograph("lines");

    const theirs = 'uses 4 Bolt { item = "10"; checked = 2024-01-01; torque = "30 Nm" }';
    await site.isOvertaken("Commit", "edit", "Skid", "--add", theirs);
    await site.commitLosingTheAnswer("Commit");
    assert.deepEqual(linesOf(site, "Skid").sort(), [
      'uses (2 * size) Nut if size > 1 { item = "40" }',
      "uses 0 Label",
      'uses 1.5 Nut { item = "50" }',
      'uses 1/3 m Cable { item = "35" }',
      'uses 2 `SW-1` or `SW-2` { designators = "S1, S2" }',
      'uses 5 Bolt { item = "10"; checked = 2024-01-01; torque = "30 Nm" }',
      'uses 8 Bolt { item = "60" }',
    ]);
    assert.ok(await site.button("Undo").isDisabled());
  },
  { prepare: prepare(MODEL) },
);

const NUMBERS = Array.from({ length: 5000 }, (_, n) => n + 1);
const LARGE = `${NUMBERS.map((n) => `type P${n} { }`).join("\n")}
  type Board { ${NUMBERS.map((n) => `uses 1 P${n} { item = "${n}" }`).join("\n")} }`;

scenario(
  "of 5,000 lines only those in sight are rendered, and only those that differ are sent",
  async (site) => {
    const { page } = site;
    await site.open("/objects/Board/lines");
    await cell(site, "Quantity", 1).press("Control+End");
    await page.keyboard.press("ArrowUp");
    const sent = page.waitForRequest(/\/edit/);
    await page.keyboard.type("7");
    assert.equal(await cell(site, "Part", 5000).inputValue(), "P5000");
    assert.ok((await page.getByRole("row").count()) < 60);
    assert.ok((await sent).postData()!.length < 300);

    await page.keyboard.press("Control+Home");
    await paste(
      site,
      "Quantity",
      1,
      NUMBERS.slice(1)
        .map(() => "2")
        .join("\n"),
    );
    await sees(page, "5,000 lines, 5,000 changed");
    await site.photograph("lines-large");
    await site.button("Commit").click();
    await sees(page, "Committed as");
    const quantities = linesOf(site, "Board").map((line) => Number(line.split(" ")[1]));
    assert.equal(
      quantities.reduce((a, b) => a + b),
      2 * 4999 + 7,
    );
  },
  { prepare: prepare(LARGE) },
);
