import assert from "node:assert/strict";
import { utimesSync } from "node:fs";
import type { PartTotal } from "../src/api/objects";
import { scenario, sees, type Site } from "./harness";

scenario(
  "a spreadsheet is previewed, corrected and imported into an empty repository",
  async (site) => {
    const { page } = site;
    await site.open("/");
    await site.photograph("empty");
    await page.getByRole("link", { name: "Import a file" }).click();
    const picker = page.locator("input[type=file]");
    await picker.setInputFiles(site.write("loose.csv", "Part;Qty\nBolt;2\n"));
    await sees(page.getByRole("alert"), /loose.csv.*add “Name of the assembly or model”/s);
    await site.photograph("import-error");

    const sheet = "Parent;Part;Qty;Fitted\nCart;Wheel;5;4\nWheel;Spoke;40;36\nCart;Rope;3;2,5\n";
    await picker.setInputFiles(site.write("cart.csv", sheet));
    await sees(site.region("cart.csv"), /Cart\s*Wheel\s*5/);
    await site.field("Fitted").selectOption("quantity");
    await sees(site.region("cart.csv"), /Cart\s*Rope\s*2.5/);
    await site.photograph("import");
    assert.deepEqual(site.json("list"), []);

    await site.button("Import").click();
    await sees(page, "Imported 4 versions of 4 objects as c2");
    const totals = site.json<PartTotal[]>("bom", "Cart", "--flat");
    assert.deepEqual(
      totals.map(({ part, quantity }) => `${quantity} ${part}`),
      ["2.5 Rope", "144 Spoke", "4 Wheel"],
    );
  },
  { prepare: (site) => site.run("init") },
);

const CART = "Parent,Part,Qty\nCart,Wheel,4\nCart,Rope,1\nWheel,Spoke,36\n";

function prepareCart(site: Site) {
  site.run("init");
  site.run("import", site.write("first.csv", CART), "--at", "2020-01-01");
}

const choose = (site: Site, name: string, text: string) =>
  site.page.locator("input[type=file]").setInputFiles(site.write(name, text));

scenario(
  "a reading that fails keeps its menus, and a file that was edited is named",
  async (site) => {
    const { page } = site;
    await site.open("/import");
    await choose(site, "odd.csv", "Parent,Part,Qty,Count\nCart,Lamp,many,2\n");
    await sees(page.getByRole("alert"), "many");
    await site.photograph("import-failed");
    await site.field("Count").selectOption("quantity");
    await sees(site.region("odd.csv"), /Cart\s*Lamp\s*2/);

    const mended = site.write("odd.csv", "Parent,Part,Qty,Count\nCart,Lamp,many,30\n");
    utimesSync(mended, new Date(2030, 0), new Date(2030, 0));
    await site.button("Import").click();
    await sees(page.getByRole("alert"), "odd.csv has changed or moved since you chose it");
    await page.locator("input[type=file]").setInputFiles(mended);
    await sees(site.region("odd.csv"), /Cart\s*Lamp\s*30/);

    await choose(site, "items.csv", "Part Number,Description,Colour\nRope,Tow rope,blue\n");
    await sees(site.region("items.csv").getByRole("table"), /Colour.*Rope.*blue/);
    assert.doesNotMatch(await site.region("items.csv").innerText(), /[{}]/);
    await site.photograph("import-items");
  },
  { prepare: prepareCart },
);

scenario(
  "an import shows the lines that it removes, and does not overwrite a newer change",
  async (site) => {
    const { page } = site;
    await site.open("/import");
    await choose(site, "cart.csv", CART.replace("Cart,Rope,1\n", ""));
    await site.field("Takes effect").fill("2021-01-01");
    await sees(site.region("Impact"), /This makes 1 version of 1 object.*since 2021-01-01/);
    await sees(site.region("Redline"), /This removes 1 line.*removed\s*Rope/);

    const theirs = site.write(
      "theirs.pdm",
      "type Cart { uses 4 Wheel; uses 2 Rope; uses 9 Spoke }",
    );
    await site.isOvertaken("Import", "apply", theirs, "--at", "2020-06-01");
    await sees(site.region("Redline"), "This removes 2 lines");
    await site.commitLosingTheAnswer("Import");
    await sees(page, /Imported 1 version of 1 object/);
  },
  { prepare: prepareCart },
);
