// The report of a small and of a large program, on a desk, in a column of docs and on a phone.
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { after, before, describe, test } from "node:test";

import { assertAccessible, button, folder, launch, needsChromium, open } from "./support.mjs";

/** Six blocks, in which `lim` is read twice and never set. */
const PART = "i := 9;\nwhile i > lim do\n  i := i - 1;\n  s := lim + i\nend;\nk := 3;\nprint k, i";
const PROGRAMS = { 6: PART, 60: Array(10).fill(PART).join(";\n") };
const SCREENS = { desktop: { width: 1280, height: 800 }, column: { width: 560, height: 800 }, phone: { width: 390, height: 844 } };

/** Whether the first element lies inside the second, to within a pixel. */
async function isInside(page, inner, outer) {
  const [own, around] = await Promise.all([inner, outer].map((selector) => page.locator(selector).first().boundingBox()));
  return own.y >= around.y - 1 && own.y + own.height <= around.y + around.height + 1 && own.x >= around.x - 1 && own.x + own.width <= around.x + around.width + 1;
}

async function assertShownEverywhere(page, block) {
  const views = [[`.statement[data-block="${block}"]`, ".source"], [`.graph g.block[data-index="${block}"]`, ".graph"], [`tr[data-block="${block}"] th`, ".scroller"]];
  for (const [inner, outer] of views) assert.ok(await isInside(page, inner, outer), `block ${block} in ${outer}`);
}

/** Whether nothing covers the element, and the page has not scrolled it away. */
const isOnScreen = (locator) => locator.evaluate((each) => {
  const { x, y, width, height } = each.getBoundingClientRect();
  return each.contains(each.getRootNode().elementFromPoint(x + width / 2, y + height / 2));
});

const textSize = (locator) => locator.evaluate((each) => each.getScreenCTM().a * Number(each.getAttribute("font-size")));

describe("the report at any size", needsChromium, () => {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser.close());

  async function report(t, program, viewport, ...args) {
    const files = folder(t, { "p.while": program });
    files.liveviz("report", "p.while", "-o", "report.html", ...args);
    return open(t, browser, files.url("report.html"), { viewport });
  }

  for (const [count, program] of Object.entries(PROGRAMS)) {
    const last = Number(count) - 1;
    for (const [screen, viewport] of Object.entries(SCREENS)) {
      const where = `${count} blocks, ${screen}`;

      test(`it opens at the entry, readable, with an overview to move by: ${where}`, async (t) => {
        const page = await report(t, program, viewport);
        assert.ok((await textSize(page.locator(".graph text[data-set]").first())) >= 10);
        assert.ok(await isInside(page, ".graph g.marker", ".graph"));
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
        await assertAccessible(page);
        const lastBlock = `.graph g.block[data-index="${last}"]`;
        if (!(await isInside(page, lastBlock, ".graph"))) {
          const { width, height } = await page.locator(".overview").boundingBox();
          await page.locator(".overview").click({ position: { x: width / 2, y: height - 4 } });
          assert.ok(await isInside(page, lastBlock, ".graph"));
        }
      });

      test(`a pick or a step brings its block into every view: ${where}`, async (t) => {
        const page = await report(t, program, viewport);
        await page.locator("tbody tr").nth(last).click();
        await assertShownEverywhere(page, last);
        await page.locator('.statement[data-block="0"]').click();
        await assertShownEverywhere(page, 0);
        await button(page, "Step through").click();
        await page.getByLabel("Order").selectOption("worklist");
        for (const step of [1, 2, last]) {
          await page.getByRole("slider").fill(String(step));
          await assertShownEverywhere(page, Number((await page.getByRole("status").textContent()).match(/visit (\d+)/)[1]) - 1);
        }
        await assertAccessible(page);
      });

      test(`the controls and the table's head stay on screen: ${where}`, async (t) => {
        const page = await report(t, program, viewport);
        for (const [mode, control] of [["Step through", "Next"], ["Explore", "i"]]) {
          await button(page, mode).click();
          await page.evaluate(async () => {
            await new Promise((done) => setTimeout(done, 50));
            document.querySelector(".scroller").scrollTop = 1e6;
            scrollTo(0, 1e6);
          });
          assert.ok(await isOnScreen(button(page, control)), control);
          assert.ok(await isOnScreen(page.locator("thead th").last()), `the head, under ${mode}`);
        }
      });

      test(`labels, remarks, the chart and the key: ${where}`, async (t) => {
        const page = await report(t, program, viewport);
        assert.deepEqual((await page.locator(".number").allTextContents()).slice(0, 7), ["1", "2", "3", "4", "", "5", "6"]);
        for (const part of [".graph", "tbody"]) assert.equal((await page.locator(part).textContent()).split("lim may be unset").length, 2);
        await page.getByText("How to read the picture").click();
        assert.ok(await page.getByText("cut corners").isVisible());
        await button(page, "Live ranges").click();
        await page.locator("tbody tr").nth(last).click();
        assert.ok(await isInside(page, `.chart g.lines.chosen[data-index="${last}"]`, ".graph-pane"));
        assert.ok(await isInside(page, ".chart .heading g.range text", ".chart"));
        await assertAccessible(page);
        await button(page, "Practise").click();
        assert.ok(!(await page.locator(".chart").isVisible()));
      });

      test(`practice puts its fields first, hints, keeps answers and counts fairly: ${where}`, async (t) => {
        const page = await report(t, program, viewport);
        await button(page, "Practise").click();
        const [first, second] = ["Live in of block 1", "Live out of block 1"].map((name) => page.getByLabel(name, { exact: true }));
        assert.ok(await isOnScreen(first));
        await first.fill("lim");
        await second.fill("lim, k");
        await page.keyboard.press("Enter");
        await button(page, "Hint").click();
        assert.equal(await page.locator("td.wrong .note").textContent(), "k does not belong here");
        await page.reload();
        assert.deepEqual([await first.inputValue(), await second.inputValue()], ["lim", "lim, k"]);
        await button(page, "Show answers").click();
        assert.deepEqual([await second.inputValue(), await page.locator("td.wrong .note").textContent()], ["lim, k", "answer: {i, lim}"]);
        await second.fill("i, lim");
        await page.keyboard.press("Enter");
        assert.match(await page.getByRole("status").textContent(), new RegExp(`^1 of ${2 * count} right`));
        await assertAccessible(page);
      });

      test(`a handout opens in practice and shows no answer: ${where}`, async (t) => {
        const page = await report(t, program, viewport, "--practise");
        assert.equal(await page.locator("td input").count(), 2 * count);
        assert.doesNotMatch(await page.locator(".graph").textContent(), /[{∅]|dead|unset/);
        assert.deepEqual(await page.locator(".top button:visible, div.bar button:visible").allTextContents(), ["Check all", "Start again"]);
        await assertAccessible(page);
      });
    }

    test(`on A4 every block is whole and readable: ${count} blocks`, async (t) => {
      const page = await report(t, program, { width: 680, height: 1000 });
      const pdf = await page.pdf({ format: "A4", margin: { top: "15mm", bottom: "15mm", left: "15mm", right: "15mm" } });
      assert.ok(pdf.toString("latin1").match(/\/Type \/Page\b/g).length <= Math.ceil(count / 5.5) - (count > 6 ? 0 : 1));
      await page.emulateMedia({ media: "print" });
      await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
      const whole = await page.locator(".sheets svg").evaluateAll((sheets) => sheets.flatMap((sheet) => {
        const { top, bottom } = sheet.getBoundingClientRect();
        return [...sheet.querySelectorAll(".border")].map((each) => each.getBoundingClientRect()).filter((box) => box.top >= top - 1 && box.bottom <= bottom + 1);
      }).length);
      assert.equal(whole, Number(count));
      assert.ok((await textSize(page.locator(".sheets text[data-set]").first())) >= 10);
    });
  }

  test("the block's panel keeps lines apart and labels in their case", async (t) => {
    const files = folder(t, { "p.bril": "@f(a: int) {\n.myLoop:\n  b: int = id a;\n  print b;\n}" });
    files.liveviz("report", "p.bril", "-o", "report.html");
    const page = await open(t, browser, files.url("report.html"));
    await page.locator("tbody tr").last().click();
    assert.match(await page.locator(".details").innerText(), /myLoop\s+b: int = id a\nprint b\n/);
  });

  test("a handout prints no set of a function that was never on screen", async (t) => {
    const page = await report(t, "f(a) { return a }\ng(b) { return b }", SCREENS.desktop, "--practise");
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    assert.deepEqual((await page.locator(".sheets").allTextContents()).map((text) => /[{∅]/.test(text)), [false, false]);
  });

  test("a handout shows no set without JavaScript either", async (t) => {
    const files = folder(t, { "p.while": PART });
    files.liveviz("report", "p.while", "--practise", "-o", "report.html");
    const page = await open(t, browser, files.url("report.html"), { javaScriptEnabled: false });
    assert.equal(await page.locator(".graph [data-set]:visible").count(), 0);
    assert.equal((await page.locator('td[data-set="in"], td[data-set="out"]').allTextContents()).join(""), "");
  });

  test("a light theme stays light, and a fragment follows its host and not the system", async (t) => {
    const files = folder(t, { "p.while": PART });
    const isDark = async (page) => (await page.locator(".pane").first().evaluate((each) => getComputedStyle(each).backgroundColor)) !== "rgb(255, 255, 255)";
    files.liveviz("report", "p.while", "--theme", "light", "-o", "light.html");
    assert.ok(!(await isDark(await open(t, browser, files.url("light.html"), { colorScheme: "dark" }))));
    const fragment = files.liveviz("report", "p.while", "--fragment");
    files.write("host.html", `<!doctype html><meta charset="utf-8"><style>.night { background: #111; color: oklch(0.9 0 0) }</style><body>${fragment}`);
    for (const colorScheme of ["light", "dark"]) {
      const page = await open(t, browser, files.url("host.html"), { colorScheme });
      assert.ok(!(await isDark(page)));
      await page.evaluate(() => document.body.classList.add("night"));
      assert.ok(await isDark(page));
    }
  });

  test("an SVG with the automatic theme follows the reader as an image", async (t) => {
    const files = folder(t, { "p.while": PART });
    const look = async (theme, colorScheme) => {
      files.liveviz("draw", "p.while", "--theme", theme, "-o", `${theme}.svg`);
      files.write(`${theme}.html`, `<!doctype html><style>html { color-scheme: light dark }</style><img src="${theme}.svg">`);
      return (await open(t, browser, files.url(`${theme}.html`), { colorScheme, ownFiles: true })).locator("img").screenshot();
    };
    for (const scheme of ["light", "dark"]) assert.ok((await look("auto", scheme)).equals(await look(scheme, scheme)), scheme);
  });

  const released = new URL("../fixtures/release-1/templates/", import.meta.url);
  for (const name of ["fragment.html.tera", "report.css", ...["model", "graph", "panel", "stepper", "main"].map((script) => `report/${script}.js`)]) {
    test(`an edited ${name} of release 1 works beside today's other files`, async (t) => {
      const files = folder(t, { "p.while": PART });
      cpSync(released, new URL(files.url("mine")), { recursive: true });
      files.write(`mine/${name}`, readFileSync(new URL(name, released), "utf8") + (name.endsWith(".tera") ? "{# mine #}" : "/* mine */"));
      files.liveviz("report", "p.while", "--templates", "mine", "-o", "report.html");
      const page = await open(t, browser, files.url("report.html"));
      await page.locator("tbody tr").nth(2).click();
      for (const each of ["Step through", "Next", "Practise", "Check all", "Show answers"]) await button(page, each).click();
      assert.match(await page.getByRole("status").textContent(), /of 12 right/);
    });
  }
});
