import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";

/** Defined by Bundle.cmake. */
declare const SOURCE_FOLDER: string;

const withoutEnding = (path: string) => path.replace(/\.tsx?$/, "");

/** For each module, the modules of ours that it imports. Imports of types count too. */
function importsUnder(folder: string): Map<string, string[]> {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return new Map(
    files
      .filter((file) => /\.tsx?$/.test(file))
      .map((file) => {
        const found = readFileSync(join(folder, file), "utf8").matchAll(/ from "(\.[^"]+)";/g);
        return [withoutEnding(file), [...found].map(([, target]) => join(dirname(file), target!))];
      }),
  );
}

test("no module imports itself through others", () => {
  const imports = importsUnder(SOURCE_FOLDER);
  assert.ok(imports.get("main")?.includes("app/App"));
  const cleared = new Set<string>();
  function visit(module: string, way: string[]) {
    assert.ok(!way.includes(module), [...way, module].join(" → "));
    if (cleared.has(module)) return;
    for (const next of imports.get(module) ?? []) visit(next, [...way, module]);
    cleared.add(module);
  }
  for (const module of imports.keys()) visit(module, []);
});
