// A browser on a server and a repository that belong to one test.
//
// $PROTEAN is the program. $CHROMIUM names a browser other than the `chromium` on the path. With
// $PROTEAN_SCREENSHOTS, pictures of the pages go into that folder.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { test } from "node:test";
import { chromium, type Locator, type Page } from "playwright-core";

const PROGRAM = resolve(process.env.PROTEAN ?? "build/protean");
const ENVIRONMENT = { PATH: process.env.PATH, PROTEAN_AUTHOR: "desk" };
const TIMEOUT_MILLISECONDS = 60_000;

export class Site {
  /** Where the server listens. */
  url = "";

  constructor(
    readonly folder: string,
    readonly page: Page,
  ) {}

  /** Runs a command beside the server, and gives its output. */
  run(...words: string[]): string {
    const options = { cwd: this.folder, env: ENVIRONMENT, maxBuffer: 1 << 28 };
    return execFileSync(PROGRAM, words, { ...options, encoding: "utf8", stdio: "pipe" });
  }

  json<T>(...words: string[]): T {
    return JSON.parse(this.run(...words, "--format", "json")) as T;
  }

  write(name: string, text: string): string {
    writeFileSync(join(this.folder, name), text);
    return join(this.folder, name);
  }

  async open(path: string) {
    await this.page.goto(this.url + path);
    await this.settled();
  }

  /** Waits until nothing on the page is loading. */
  async settled() {
    await this.page.waitForFunction(
      () => document.querySelector("main") && !document.querySelector(".spinner, [aria-busy=true]"),
    );
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  region(name: string): Locator {
    return this.page.getByRole("region", { name, exact: true });
  }

  field(label: string): Locator {
    return this.page.getByLabel(label, { exact: true }).and(this.page.locator("input, select"));
  }

  get dialog(): Locator {
    return this.page.getByRole("dialog");
  }

  /** Presses the button that commits the open dialog, and waits for that. */
  async commit(verb: string) {
    await this.dialog.getByRole("button", { name: verb, exact: true }).click();
    await this.dialog.waitFor({ state: "detached" });
  }

  async photograph(name: string) {
    const folder = process.env.PROTEAN_SCREENSHOTS;
    if (!folder) return;
    await this.settled();
    await this.page.screenshot({ path: join(folder, `${name}.png`) });
  }
}

/** Waits until `place` shows `text`; a failure says what it showed instead. */
export async function sees(place: Locator | Page, text: string | RegExp) {
  const area = "goto" in place ? place.locator("body") : place;
  try {
    await area.filter({ hasText: text }).first().waitFor();
  } catch {
    assert.fail(`expected ${text} in:\n${(await area.allInnerTexts()).join("\n")}`);
  }
}

function findChromium(): string {
  const candidates = (process.env.PATH ?? "")
    .split(delimiter)
    .map((each) => join(each, "chromium"));
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  assert.ok(found, "install chromium, or name a browser in $CHROMIUM");
  return found;
}

async function serve(site: Site, flags: string[]): Promise<() => Promise<unknown>> {
  const server = spawn(PROGRAM, ["serve", "--port", "0", ...flags], {
    cwd: site.folder,
    env: ENVIRONMENT,
  });
  const ended = once(server, "exit");
  site.url = await new Promise((resolve, reject) => {
    let output = "";
    function read(bytes: Buffer) {
      output += bytes.toString();
      const [, url] = /(http:\/\/127\.0\.0\.1:\d+)\D/.exec(output) ?? [];
      if (url) resolve(url);
    }
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    void ended.then(() => reject(new Error(`the server ended: ${output}`)));
  });
  return () => (server.kill(), ended);
}

interface Setting {
  /** Makes the repository; by default it is that of `protean demo`. */
  prepare?: (site: Site) => void;
  serverFlags?: string[];
}

/** A test that also fails on any script error or breach of the content security policy. */
export function scenario(
  name: string,
  steps: (site: Site) => Promise<void>,
  setting: Setting = {},
) {
  test(name, async () => {
    const folder = mkdtempSync(join(tmpdir(), "protean-web-"));
    const browser = await chromium.launch({
      executablePath: findChromium(),
      args: ["--disable-gpu", "--disable-quic"],
    });
    let stop;
    try {
      const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
      page.setDefaultTimeout(TIMEOUT_MILLISECONDS);
      const errors: string[] = [];
      page.on("pageerror", (error) => errors.push(error.message));
      page.on("console", (message) => {
        if (/Content.Security.Policy/i.test(message.text())) errors.push(message.text());
      });
      const site = new Site(folder, page);
      if (setting.prepare) setting.prepare(site);
      else site.run("demo", ".");
      stop = await serve(site, setting.serverFlags ?? []);
      await steps(site);
      assert.deepEqual(errors, []);
    } finally {
      await browser.close();
      await stop?.();
      rmSync(folder, { recursive: true });
    }
  });
}
