import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import type { Locator } from "playwright-core";
import type { Token } from "../src/api/answers";
import { scenario, sees, type Site } from "./harness";

async function download(site: Site, link: Locator) {
  const [file] = await Promise.all([site.page.waitForEvent("download"), link.click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

scenario("a certificate is attached, downloaded, handed over and detached", async (site) => {
  const text = "<script>alert(1)</script>";
  await site.open("/objects/L-1701");
  await site.button("Attach…").click();
  await site.field("File").setInputFiles(site.write("scan.html", text));
  await site.field("Name").fill("Prüfung.html");
  await site.photograph("attach");
  await site.commit("Attach");
  const link = site.region("Documents").getByRole("link", { name: "Prüfung.html" });
  assert.deepEqual(await download(site, link), { name: "Prüfung.html", text });
  await site.photograph("documents");

  await site.open("/objects/L-1701/unit");
  const offered = (name: string) =>
    site.region("Hand over").getByRole("link", { name, exact: true });
  assert.match((await download(site, offered("Dossier"))).text, /Prüfung\.html/);
  assert.match((await download(site, offered("Bundle"))).text, /^bundle `L-1701` format 2/m);

  await site.open("/objects/L-1701");
  await site.button("Detach Prüfung.html").click();
  await site.commit("Detach");
  await link.waitFor({ state: "detached" });
});

scenario("an administrator makes a narrow token and revokes it", async (site) => {
  const own = () => site.json<Token[]>("token", "list").filter(({ owner }) => owner === "shop");
  await site.open("/admin/tokens");
  await site.button("Add a token…").click();
  await site.field("Owner").fill("shop");
  await site.field("Role").selectOption("editor");
  for (const right of [/^Products/, /^Back-date/]) await site.dialog.getByLabel(right).uncheck();
  await site.field("Signs for").fill("quality, service");
  await site.photograph("add-token");
  await site.button("Add").click();
  await sees(site.page.getByRole("alert"), /protean_[0-9a-f]{8}_/);
  await sees(site.region("Tokens"), /shop\s*editor\s*orders, units\s*quality, service/);
  assert.deepEqual(own()[0]?.may, ["orders", "units"]);
  await site.photograph("tokens");

  await site.button("Revoke the token of shop").click();
  await site.button("Revoke").click();
  await site.region("Tokens").getByText("shop").waitFor({ state: "detached" });
  assert.deepEqual(own(), []);
});
