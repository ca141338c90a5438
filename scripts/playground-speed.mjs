// How long the playground takes from a key to the new picture, for a program of 30 blocks.
import { chromium } from "playwright-core";

import { find } from "../tests/browser/support.mjs";

const KEYS = 40;
const PART = "a := b + c;\nwhile a > 0 do\n  b := a + d;\n  if b > c then c := c + 1 else d := d - a end;\n  a := a - 1\nend;\ne := a + b;\nf := e * c;\nprint f;\n";

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? find("chromium", "chromium-browser", "google-chrome") });
const page = await browser.newPage();
await page.goto(`${new URL("../target/playground.html", import.meta.url)}#${new URLSearchParams({ program: PART.repeat(3).replace(/;\n$/, "") })}`);
await page.locator("#result svg").waitFor();
await page.getByRole("textbox", { name: "Program" }).focus();
await page.keyboard.press("Control+End");
await page.evaluate(() => {
  const result = document.getElementById("result");
  let pressed = 0;
  globalThis.times = [];
  addEventListener("keydown", () => (pressed = performance.now()), true);
  new MutationObserver(() => {
    // This makes the browser lay the picture out.
    result.getBoundingClientRect();
    globalThis.times.push(performance.now() - pressed);
  }).observe(result, { childList: true });
});
for (let count = 1; count <= KEYS; count++) {
  await page.keyboard.press(count % 2 ? "x" : "Backspace");
  await page.waitForFunction((wanted) => globalThis.times.length >= wanted, count);
}
const times = (await page.evaluate(() => globalThis.times)).sort((first, second) => first - second);
console.log(`${await page.locator("#result g.block").count()} blocks: median ${times[KEYS / 2].toFixed(0)} ms, slowest ${times.at(-1).toFixed(0)} ms`);
await browser.close();
