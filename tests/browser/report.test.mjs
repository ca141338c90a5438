// The report in real headless Chromium.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, describe, test } from "node:test";

import { assertAccessible, binary, button, find, folder, launch, needs, needsChromium, open } from "./support.mjs";

const LOOP = "i := 9;\nwhile i > 0 do\n  i := i - 1;\n  s := s + i\nend;\nk := 3;\nk := s * k\n";

const indices = (scope, selector) => scope.locator(selector).evaluateAll((all) => all.map((each) => Number(each.dataset.block ?? each.dataset.index)));
const written = (names) => (names.length ? `{${names.join(", ")}}` : "∅");
const background = (locator) => locator.evaluate((each) => getComputedStyle(each).backgroundColor);

describe("the report", needsChromium, () => {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser.close());

  async function report(t, { program = LOOP, name = "p.while", args = [], ...options } = {}) {
    const files = folder(t, { [name]: program });
    files.liveviz("report", name, "-o", "report.html", ...args);
    return { files, page: await open(t, browser, files.url("report.html"), options) };
  }

  test("a line, a node and a row pick each other", async (t) => {
    const { page } = await report(t);
    const picks = [[".line >> nth=5", 4], ['g.block[data-index="1"]', 1], ["tbody tr >> nth=3", 3]];
    for (const [selector, block] of picks) {
      await page.click(selector);
      assert.deepEqual(await indices(page, ".picked"), [block, block, block]);
    }
    assert.deepEqual(await page.locator(".details dd").allTextContents(), [
      "{i, s}", "{s}", "out₄ = in₂ = {i, s}", "in₄ = (out₄ ∖ {s}) ∪ {i, s} = ({i, s} ∖ {s}) ∪ {i, s} = {i, s}",
    ]);
  });

  test("a variable's range shows in all three, and faults are marked", async (t) => {
    const { page } = await report(t);
    await button(page, "k").click();
    assert.deepEqual(await indices(page, ".statement.live, tr.live"), [4, 5, 4, 5]);
    assert.equal(await page.locator("g.edge.live").textContent(), "{k, s}");
    assert.deepEqual(await indices(page, ".statement.dead"), [5]);
    assert.deepEqual(await page.locator("var.unset").allTextContents(), ["s"]);
    assert.match(await page.locator('g.block[data-index="3"]').textContent(), /s may be unset/);
    assert.match(await page.locator('g.block[data-index="5"]').textContent(), /dead/);
  });

  for (const analysis of ["reaching", "available", "busy", "constants"]) {
    test(`the stepper and practice follow --analysis ${analysis}`, async (t) => {
      const program = "k := 2; i := 0; x := a + b;\nwhile i < a * k do i := i + 1 end;\nprint a + b";
      const { page, files } = await report(t, { program, args: ["--analysis", analysis] });
      const cells = page.locator('td[data-set="in"], td[data-set="out"]');
      const answers = await cells.allTextContents();
      await assertAccessible(page);
      await button(page, "Step through").click();
      // What has just left a set is still shown, struck out.
      const members = () => cells.evaluateAll((all) => all.map((cell) => {
        const left = [...cell.querySelectorAll(".removed")].map((each) => each.textContent);
        return cell.textContent.replace(/^[{∅⊥]|}$/g, "").split(", ").filter((name) => name && !left.includes(name)).sort();
      }));
      for (const order of ["kleene", "worklist"]) {
        await page.getByLabel("Order").selectOption(order);
        await button(page, "Back").focus();
        for (const { blocks } of JSON.parse(files.liveviz("steps", "p.while", "-T", "json", "--order", order, "--analysis", analysis)).steps) {
          assert.deepEqual(await members(), blocks.flatMap((block) => [block.in.sort(), block.out.sort()]));
          await page.keyboard.press("ArrowRight");
        }
      }
      await button(page, "Practise").click();
      for (const [at, answer] of answers.entries()) await cells.nth(at).locator("input").fill(at % 2 ? answer : answer.replace(/[{} ]/g, ""));
      await cells.nth(5).locator("input").fill("");
      await button(page, "Check all").click();
      assert.equal(await page.locator("td.right").count(), answers.length - 1);
      assert.match(await page.locator("td.wrong").textContent(), /missing/);
    });
  }

  for (const notation of ["--terms use-def --bits", "--analysis reaching --definitions named", "--analysis reaching --definitions named --bits"]) {
    test(`the panel, the stepper and practice follow ${notation}`, async (t) => {
      const { page } = await report(t, { args: notation.split(" ") });
      const cells = page.locator('td[data-set="in"], td[data-set="out"]');
      const answers = await cells.allTextContents();
      const form = notation.includes("bits") ? /^[01]+$/ : /^(∅|\{d\d(, d\d)*\})$/;
      for (const answer of answers) assert.match(answer, form);
      await page.click("tbody tr >> nth=3");
      assert.equal(await page.locator(".details dt").first().textContent(), notation.includes("use-def") ? "use" : "gen");
      await button(page, "Step through").click();
      while (await button(page, "Next").isEnabled()) await button(page, "Next").click();
      assert.deepEqual(await cells.allTextContents(), answers);
      await button(page, "Practise").click();
      for (const [at, answer] of answers.entries()) await cells.nth(at).locator("input").fill(at % 2 ? answer : answer.replace(/[{},]/g, ""));
      await button(page, "Check all").click();
      assert.equal(await page.locator("td.right").count(), answers.length);
    });
  }

  test("the stepper shows what `steps` computes, on a graph that stays still", async (t) => {
    const program = `${LOOP};\nprint ${Array.from({ length: 9 }, (_, at) => `name${at}`).join(", ")}`;
    const { page, files } = await report(t, { program });
    await button(page, "Step through").click();
    await button(page, "Fit").click();
    const places = () => page.locator(".border").evaluateAll((all) => all.map((each) => JSON.stringify(each.getBoundingClientRect())));
    const still = await places();
    for (const order of ["kleene", "backward", "forward", "worklist"]) {
      await page.getByLabel("Order").selectOption(order);
      await button(page, "Back").focus();
      for (const { blocks, worklist } of JSON.parse(files.liveviz("steps", "p.while", "-T", "json", "--order", order)).steps) {
        const expected = blocks.flatMap((block) => [written(block.live_in), written(block.live_out)]);
        assert.deepEqual(await page.locator('td[data-set="in"], td[data-set="out"]').allTextContents(), expected);
        const drawn = await page.locator('g.block text:is([data-set="in"], [data-set="out"])').allTextContents();
        assert.equal(drawn.join("").replace(/\s/g, ""), expected.join("").replace(/\s/g, ""));
        if (worklist) assert.ok((await page.getByRole("status").textContent()).endsWith(`Worklist: ${worklist.join(", ") || "empty"}.`));
        if (!worklist) assert.deepEqual(await places(), still);
        await page.keyboard.press("ArrowRight");
      }
    }
  });

  test("buttons, slider and play all step", async (t) => {
    const { page } = await report(t);
    const at = (step) => page.getByRole("status").filter({ hasText: `Step ${step} of 8` }).waitFor();
    await button(page, "Step through").click();
    await button(page, "Next").click();
    await at(1);
    assert.ok((await page.locator("path.changed").count()) > 0);
    await page.getByRole("slider").fill("6");
    await button(page, "Back").click();
    await at(5);
    await button(page, "Play").click();
    await at(8);
    await button(page, "Play").waitFor();
  });

  test("practice hides the sets and checks each", async (t) => {
    const { page } = await report(t);
    await button(page, "Practise").click();
    assert.doesNotMatch(await page.locator(".graph svg").textContent(), /[{∅]/);
    const attempts = [["Live out of block 1", "{s,i}", "✓ right"], ["Live in of block 2", "i k", "✗ 1 missing, 1 too many"], ["Live out of block 6", "", "✓ right"]];
    for (const [label, typed, verdict] of attempts) {
      await page.getByLabel(label).fill(typed);
      await page.keyboard.press("Enter");
      assert.equal(await page.locator("td:has(input:focus) small").textContent(), verdict);
    }
    assert.deepEqual(await page.locator('g.block[data-index="0"] [data-set]').allTextContents(), ["?", "{i, s}"]);
    await button(page, "Show answers").click();
    assert.match(await page.getByRole("status").textContent(), /^2 of 12/);
    assert.doesNotMatch(await page.locator(".graph svg").textContent(), /\?/);
  });

  test("pan, zoom, fit, the function picker and downloads", async (t) => {
    const { page } = await report(t, { program: "f(a) { return a }\ng(b) { print b; return 1 }" });
    await page.getByLabel("Function").selectOption("g");
    const box = () => page.locator("g.block:visible").first().boundingBox();
    const fitted = await box();
    await button(page, "Zoom in").click();
    const zoomed = await box();
    assert.ok(zoomed.width > 1.2 * fitted.width);
    await page.mouse.move(900, 500);
    await page.mouse.down();
    await page.mouse.move(940, 500, { steps: 2 });
    await page.mouse.up();
    assert.equal(Math.round((await box()).x - zoomed.x), 40);
    await button(page, "Fit").click();
    assert.deepEqual(await box(), fitted);
    for (const [format, start] of [["SVG", "<svg"], ["DOT", "digraph"]]) {
      const [download] = await Promise.all([page.waitForEvent("download"), button(page, `Download ${format}`).click()]);
      const text = readFileSync(await download.path(), "utf8");
      assert.ok(text.startsWith(start) && text.includes("print b") && !text.includes("return a"));
    }
  });

  test("the keyboard alone reaches the blocks", async (t) => {
    const { page } = await report(t);
    for (let tabs = 0; tabs < 30 && !(await page.locator(".source:focus").count()); tabs++) await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("ArrowDown");
    assert.deepEqual(await indices(page, ".picked"), [1, 1, 1]);
  });

  for (const colorScheme of ["light", "dark"]) {
    test(`axe finds nothing serious in ${colorScheme}`, async (t) => {
      const { page } = await report(t, { colorScheme });
      assert.equal(await background(page.locator(".pane").first()), colorScheme === "dark" ? "rgb(20, 24, 31)" : "rgb(255, 255, 255)");
      for (const names of [["i", "6"], ["Step through", "Next", "Next"], ["Practise", "Check all"]]) {
        for (const name of names) await button(page, name).click();
        await assertAccessible(page);
      }
    });
  }

  test("it fits a phone, prints in light colours, and stands without JavaScript", async (t) => {
    const { page } = await report(t, { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
    for (const mode of ["Step through", "Practise", "Explore"]) {
      await button(page, mode).click();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    }
    await page.emulateMedia({ media: "print" });
    assert.equal(await background(page.locator(".pane").first()), "rgb(255, 255, 255)");
    assert.ok(!(await button(page, "Practise").isVisible()) && (await page.locator(".graph svg").isVisible()));

    const { page: plain } = await report(t, { javaScriptEnabled: false });
    assert.deepEqual([await plain.locator("g.block:visible").count(), await plain.locator("tbody tr:visible").count()], [6, 6]);
    assert.equal(await plain.locator("button:visible").count(), 0);
  });

  test("hostile text is shown as text", async (t) => {
    const hostile = `</script><img src=x onerror=alert(1)>{{ 7*7 }}'"`;
    const name = `${hostile.replace("/", "∕")}.json`;
    const graph = { functions: [{ blocks: [{ label: hostile, statements: [hostile], gen: [hostile], kill: [], successors: [] }] }] };
    for (const options of [{ name, program: JSON.stringify(graph) }, { name: `${name}.while`, program: `print "${hostile.slice(0, -1)}\\"" // ${hostile}` }]) {
      const { page } = await report(t, options);
      await page.click("tbody tr");
      assert.ok((await page.title()).includes(name));
      for (const part of [".source", "tbody", ".details"]) assert.ok((await page.locator(part).textContent()).includes(hostile.slice(0, -1)), part);
      assert.equal(await page.locator("img").count(), 0);
    }
  });

  test("two fragments are independent of each other and of their host", async (t) => {
    const files = folder(t, { "p.while": LOOP });
    const fragment = files.liveviz("report", "p.while", "--fragment");
    const rules = "html { font-size: 40px } div, button, td, svg, code { display: none; color: red !important; letter-spacing: 9px } .line { display: block }";
    files.write("host.html", `<!doctype html><html lang="en"><meta charset="utf-8"><title>Host</title><style>${rules}</style><p class="pane">host</p>${fragment}${fragment}`);
    const page = await open(t, browser, files.url("host.html"));
    const [first, second] = [0, 1].map((at) => page.locator("[data-liveviz]").nth(at));
    await first.locator("tbody tr").nth(2).click();
    await button(second, "Step through").click();
    await page.keyboard.press("ArrowRight");
    assert.deepEqual([await indices(first, ".picked"), await indices(second, ".picked")], [[2, 2, 2], []]);
    assert.deepEqual([await first.locator("td.changed").count(), await second.locator("td.changed").count()], [0, 4]);
    assert.equal(await page.locator("[id]").count(), 0);
    const style = (locator) => locator.evaluate((each) => ["color", "font-size", "letter-spacing", "border-top-width"].map((name) => getComputedStyle(each).getPropertyValue(name)));
    assert.deepEqual(await style(first.locator("td code").first()), ["rgb(22, 32, 43)", "13px", "normal", "0px"]);
    assert.deepEqual(await style(page.locator("body > p")), ["rgb(0, 0, 0)", "40px", "normal", "0px"]);
  });

  test("in an mdBook, pictures and reports follow the book's theme", needs("mdbook", find("mdbook")), async (t) => {
    const files = folder(t, {
      "book.toml": `[preprocessor.liveviz]\ncommand = "'${binary}' mdbook"\n`,
      "src/SUMMARY.md": "- [One](one.md)\n- [Two](two.md)\n",
      "src/one.md": `\`\`\`liveviz slide\n${LOOP}\`\`\`\n\n\`\`\`liveviz report\n${LOOP}\`\`\`\n`,
    });
    files.tool("mdbook", "build");
    const page = await open(t, browser, files.url("book/one.html"), { ownFiles: true });
    const colours = async () => [await page.locator(".liveviz-picture text").nth(1).evaluate((each) => getComputedStyle(each).fill), await background(page.locator(".pane").first())];
    const light = await colours();
    await page.evaluate(() => document.documentElement.classList.replace("light", "navy"));
    assert.ok((await colours()).every((colour, at) => colour !== light[at]));
    assert.ok((await page.locator(".liveviz-picture svg").boundingBox()).width <= (await page.locator("main").boundingBox()).width);
    await button(page, "Step through").click();
    await page.keyboard.press("ArrowRight");
    assert.match(await page.locator(".status").textContent(), /^Step 1 of/);
  });
});
