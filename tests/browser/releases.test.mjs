// Links that an earlier release made, and work that it kept in the browser, open whole.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { after, before, describe, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { button, folder, launch, needs, needsChromium, open, playgroundFile } from "./support.mjs";

const fixture = (name) => readFileSync(fileURLToPath(new URL(`../fixtures/release-2/${name}`, import.meta.url)), "utf8");
const released = JSON.parse(fixture("browser.json"));

function store({ local, session }) {
  Object.entries(local).forEach(([key, value]) => localStorage.setItem(key, value));
  Object.entries(session).forEach(([key, value]) => sessionStorage.setItem(key, value));
}

describe("what release 2 left in a browser", { skip: needsChromium.skip || needs("the playground", existsSync(playgroundFile)).skip }, () => {
  const url = pathToFileURL(playgroundFile).href;
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser.close());

  async function assertShows(page, { fragment, command }) {
    await page.locator('#result[aria-busy="false"] svg').waitFor();
    const fields = new URLSearchParams(fragment);
    assert.equal(await page.getByRole("textbox", { name: "Program", exact: true }).innerText(), fields.get("program"));
    assert.deepEqual((await page.locator("#command").textContent()).split(" ").sort(), command.split(" ").sort());
    assert.equal(await page.locator("#messages .error").count(), 0);
    const expected = { steps: /Step 1 of/, ranges: /spilled/, diff: /missing edge/ }[fields.get("view")];
    assert.match(await page.locator("#result").textContent(), expected);
  }

  test("a link opens with its program, view and options", async (t) => {
    for (const link of released.links) await assertShows(await open(t, browser, `${url}#${link.fragment}`), link);
  });

  test("the playground has the latest work, and the earlier in its menu", async (t) => {
    const page = await open(t, browser, url);
    await page.evaluate(store, released.playground);
    await page.reload();
    await assertShows(page, released.links.at(-1));
    const listed = await page.locator('optgroup[label="Your earlier work"] option').allTextContents();
    assert.ok(["größe := a + b", "int f(int a)"].every((start) => listed.some((each) => each.startsWith(start))), String(listed));
  });

  test("a report that is written anew has the answers that were typed into the old one", async (t) => {
    const html = folder(t, { "sums.while": fixture("programs/sums.while") }).liveviz("report", "sums.while");
    const page = await browser.newPage();
    t.after(() => page.close());
    // The answers are kept under the page's path. Nothing listens there, since the browser is handed the page.
    await page.route("http://localhost/report.html", (route) => route.fulfill({ body: html, contentType: "text/html" }));
    await page.goto("http://localhost/report.html");
    await page.evaluate(store, released.report);
    await page.reload();
    assert.equal(await button(page, "Practise").getAttribute("aria-pressed"), "true");
    const fields = page.locator("td input");
    assert.deepEqual([await fields.nth(0).inputValue(), await fields.nth(1).inputValue()], ["a, b", "k"]);
    assert.deepEqual([await page.locator("td.right").count(), await page.locator("td.wrong").count()], [1, 1]);
  });
});
