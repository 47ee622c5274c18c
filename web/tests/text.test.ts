// The pages' functions from text to text, which need no browser.

import assert from "node:assert/strict";
import { test } from "node:test";
import { parseExactly } from "../src/api/numbers";
import { EMPTY, problemIn, sourceOf } from "../src/pages/lines/cells";
import { pastedRows } from "../src/pages/lines/pasting";
import { merged } from "../src/pages/source/merging";
import { inPlainWords, withoutCommands } from "../src/ui/plainWords";

test("a number that a double would change stays text", () => {
  for (const number of [
    "9007199254740993",
    "-9007199254740993",
    "0.12345678901234567891",
    "0.00000001",
  ]) {
    assert.deepEqual(parseExactly(`[${number}, 1.5, "${number}"]`), [number, 1.5, number]);
  }
  assert.deepEqual(parseExactly("[9007199254740992]"), [9007199254740992]);
});

test("pasted cells go by their headings, or else from the cell in hand", () => {
  assert.equal(pastedRows("Bolt\r\n", "part"), undefined);
  assert.deepEqual(pastedRows("Bolt\t4\r\nNut\t\r\n", "part")?.rows, [
    { part: "Bolt", quantity: "4" },
    { part: "Nut", quantity: "" },
  ]);
  assert.deepEqual(
    pastedRows('Qty\tPart No.\tColour\tRef Des\n2\t1/2" pipe\tred\t"R1,\n""R2"""', "notes"),
    {
      rows: [{ quantity: "2", part: '1/2" pipe', designators: 'R1, "R2"' }],
      leftOut: ["Colour"],
    },
  );
  assert.deepEqual(pastedRows("a = 1\tlost", "notes")?.leftOut, ["column 2"]);
});

test("what is typed in a cell stays in its place in the line", () => {
  const cells = {
    ...EMPTY,
    part: "M8`; x",
    quantity: "2 * n",
    unit: "m",
    item: '"1"',
    alternates: "`a, b`, C@2",
    notes: "torque = 25 Nm; n = 3",
  };
  assert.equal(
    sourceOf(cells),
    'uses (2 * n) `m` `M8``; x` or `a, b` or `C`@2 { item = "\\"1\\""; `torque` = "25 Nm"; `n` = 3 }',
  );
  assert.equal(problemIn(cells), undefined);
  assert.equal(problemIn({ ...cells, quantity: "1,500" })?.[0], "quantity");
});

test("two edits of a source are merged, and mine holds where both changed one element", () => {
  const lines = (text: string) => text.replaceAll("; ", "\n");
  const merge = (mine: string, theirs: string) =>
    merged(lines(mine), lines("a = 1; b = 1; c = 1"), lines(theirs));
  assert.equal(merge("a = 2; b = 1; c = 1", "a = 1; b = 1; c = 3"), lines("a = 2; b = 1; c = 3"));
  assert.equal(merge("a = 2; b = 1; c = 1", "a = 1; b = 3; c = 1"), lines("a = 2; b = 3; c = 1"));
  assert.equal(merge("a = 1; b = 2; c = 1", "a = 1; b = 3; c = 1"), lines("a = 1; b = 2; c = 1"));
});

test("the server's words are put in the page's", () => {
  assert.equal(
    inPlainWords("it breaks has-part from 2024-01-02T03:04:05.678901Z to 2025-01-01T00:00:00Z"),
    "it breaks the policy on wholes and their parts from 2024-01-02 03:04 to 2025-01-01",
  );
  assert.equal(
    withoutCommands("it is (now) replaced (--add-own adds it); see --why x"),
    "it is (now) replaced",
  );
});
