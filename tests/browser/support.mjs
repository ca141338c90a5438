// Starts Chromium, runs liveviz, and opens pages that fail on any error or request.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

import axe from "axe-core";
import { chromium } from "playwright-core";

export const binary = process.env.LIVEVIZ ?? fileURLToPath(new URL("../../target/debug/liveviz", import.meta.url));
export const playgroundFile = process.env.PLAYGROUND ?? fileURLToPath(new URL("../../target/playground.html", import.meta.url));

export function find(...names) {
  return process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

const chromiumPath = process.env.CHROMIUM ?? find("chromium", "chromium-browser", "google-chrome");

/** The options of a test that needs a program. In CI it must be there. */
export function needs(name, path) {
  assert.ok(path || !process.env.CI, `CI needs ${name}`);
  return { skip: !path && `${name} is not installed` };
}

export const needsChromium = needs("chromium", chromiumPath);

export function launch() {
  return chromium.launch({ executablePath: chromiumPath });
}

/** A scratch folder with these files. */
export function folder(t, files) {
  const root = mkdtempSync(join(tmpdir(), "liveviz-"));
  t.after(() => rmSync(root, { recursive: true }));
  const write = (name, text) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  };
  Object.entries(files).forEach(([name, text]) => write(name, text));
  const tool = (program, ...args) => execFileSync(program, args, { cwd: root, encoding: "utf8", stdio: "pipe" });
  return { write, tool, liveviz: (...args) => tool(binary, ...args), url: (name) => pathToFileURL(join(root, name)).href };
}

export async function open(t, browser, url, { ownFiles = false, ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  const trouble = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("request", (request) => request.url() !== url.split("#")[0] && !request.url().startsWith("blob:") && !request.url().startsWith("data:") && !(ownFiles && request.url().startsWith("file:")) && trouble.push(request.url()));
  page.on("dialog", (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
  t.after(async () => {
    await page.close();
    assert.deepEqual(trouble, []);
  });
  await page.goto(url);
  return page;
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });

export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  assert.deepEqual(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`), []);
}
