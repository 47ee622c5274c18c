import assert from "node:assert/strict";
import { scenario, sees } from "./harness";

scenario("an object's source is edited with completion and errors in place", async (site) => {
  const { page } = site;
  const loaded: string[] = [];
  page.on("request", (request) => loaded.push(new URL(request.url()).pathname));
  await site.open("/objects/Brake");
  assert.ok(!loaded.includes("/editor.js"));
  await page.getByRole("link", { name: "Source" }).click();
  const editor = page.getByRole("textbox", { name: "Source of Brake" });
  await sees(editor, "uses 4 Bolt");
  const colourOf = (word: string) =>
    editor
      .getByText(word, { exact: true })
      .first()
      .evaluate((span) => getComputedStyle(span).color);
  assert.notEqual(await colourOf("uses"), await colourOf("4"));

  await editor.getByText("Described {").click();
  await page.keyboard.press("End");
  await page.keyboard.type("\nmass: numbr");
  await sees(page.locator(".cm-lintRange-error"), "numbr");
  await site.photograph("source-error");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("er = 1/3\nuses 3 LockW");
  await page.getByRole("option", { name: /^LockWasher/ }).click();
  await sees(site.region("Redline"), /added\s*LockWasher/);
  assert.equal(await page.locator(".cm-lintRange-error").count(), 0);

  await page.getByRole("link", { name: "History" }).click();
  await page.getByRole("link", { name: "Source" }).click();
  await sees(site.region("Redline"), /added\s*LockWasher/);
  await site.isOvertaken("Commit", "edit", "Brake", "--add", 'uses 8 Bolt { item = "20" }');
  await sees(editor, /uses 3 LockWasher.*uses 8 Bolt/);
  await site.commitLosingTheAnswer("Commit");
  assert.match(
    site.run("show", "Brake", "--source"),
    /mass = 1\/3.*uses 8 Bolt.*uses 3 LockWasher/s,
  );

  await page.getByRole("link", { name: "Overview" }).click();
  await site.button("Change mass").click();
  assert.equal(await site.field("mass").inputValue(), "1/3");
});
