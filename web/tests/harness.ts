// A browser on a server and a repository that belong to one test.
//
// $PROTEAN is the program. $CHROMIUM names a browser other than the `chromium` on the path. With
// $PROTEAN_SCREENSHOTS, pictures of the pages go into that folder. A step that fails waits for
// $PROTEAN_PATIENCE seconds, or 60.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { test } from "node:test";
import type Axe from "axe-core";
import { chromium, type Locator, type Page } from "playwright-core";

const PROGRAM = resolve(process.env.PROTEAN ?? "build/protean");
const ENVIRONMENT = { PATH: process.env.PATH, PROTEAN_AUTHOR: "desk" };
const TIMEOUT_MILLISECONDS = Number(process.env.PROTEAN_PATIENCE ?? 60) * 1000;
const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");

/** Present in the page once `Site.audit` has run. */
declare const axe: typeof Axe;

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

  /** The values of an object, by path. */
  valuesOf(name: string, ...words: string[]): Record<string, unknown> {
    return this.json<{ values: Record<string, unknown> }>("show", name, ...words).values;
  }

  /** Holds back the answers to the requests that match, until the function that it gives is called. */
  async holdBack(address: RegExp): Promise<() => void> {
    let release = () => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    await this.page.route(address, (route) => released.then(() => route.continue()));
    return release;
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

  /** The number of the latest commit. */
  head(): number {
    return Number(this.json<{ commit: string }[]>("log", "--limit", "1")[0]?.commit.slice(1));
  }

  /**
   * Presses `verb`, has someone else run `words` first, and then loads their change as the form
   * offers. The form must have its input still, and is left open.
   */
  async isOvertaken(verb: string, ...words: string[]) {
    await this.settled();
    this.run(...words, "--author", "night-shift");
    const head = this.head();
    await this.submitButton(verb).click();
    await this.button("Load it and keep my input").click();
    await this.button("Load it and keep my input").waitFor({ state: "detached" });
    assert.equal(this.head(), head);
  }

  /**
   * Presses `verb`, and loses the answer after the server has stored the write: once to a broken
   * connection, and once to a proxy's 504. Trying again must end the form with just one commit.
   */
  async commitLosingTheAnswer(verb: string) {
    await this.settled();
    const head = this.head();
    await this.page.evaluate(() => {
      const reaching = window.fetch.bind(window);
      const losses = [
        () => Promise.reject(new TypeError("Failed to fetch")),
        () => Promise.resolve(new Response("Gateway Timeout", { status: 504 })),
      ];
      window.fetch = async (address, request) => {
        const response = await reaching(address, request);
        const isWrite = new Headers(request?.headers).has("Idempotency-Key");
        return (isWrite && losses.shift()?.()) || response;
      };
    });
    await this.submitButton(verb).click();
    for (let loss = 0; loss < 2; loss++) {
      await sees(this.page, "It is not known whether this was stored");
      await this.settled();
      assert.equal(this.head(), head + 1);
      await this.button("Try again").click();
    }
    await this.button("Try again").waitFor({ state: "detached" });
    await sees(this.page.locator(".toast"), /Committed as|Added to/);
    assert.equal(this.head(), head + 1);
  }

  /** Fails if axe-core finds a serious fault on the page as it is. */
  async audit() {
    await this.settled();
    if (await this.page.evaluate(() => typeof axe === "undefined")) {
      await this.page.evaluate(readFileSync(AXE, "utf8"));
    }
    const faults = await this.page.evaluate(async () => {
      await Promise.allSettled(document.getAnimations().map((each) => each.finished));
      const { violations } = await axe.run({ resultTypes: ["violations"], preload: false });
      return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) => nodes.slice(0, 3).map((node) => `${id}: ${node.html}`));
    });
    assert.ok(faults.length === 0, `${this.page.url()}\n${faults.join("\n")}`);
  }

  /** Audits the page, and keeps a picture of it if that is asked for. */
  async photograph(name: string) {
    await this.settled();
    const folder = process.env.PROTEAN_SCREENSHOTS;
    if (folder) await this.page.screenshot({ path: join(folder, `${name}.png`) });
    await this.audit();
  }

  private submitButton(verb: string): Locator {
    return this.page.locator("form").getByRole("button", { name: verb, exact: true });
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
