// The playground in real headless Chromium. `npm run playground` has to have built it.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { after, before, describe, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { assertAccessible, binary, button, folder, launch, needs, needsChromium, open, playgroundFile as built } from "./support.mjs";

const examples = fileURLToPath(new URL("../../examples", import.meta.url));
const url = pathToFileURL(built).href;

const settled = (page) => page.locator('#result[aria-busy="false"]').waitFor();
const picture = (page) => page.locator("#result").textContent();
const editor = (page, name = "Program") => page.getByRole("textbox", { name, exact: true });

async function type(page, text, name) {
  await editor(page, name).focus();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
  await settled(page);
}

async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(([bytes, fileName]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], fileName));
    return transfer;
  }, [[...Buffer.from(content)], name]);
  await page.dispatchEvent("#program .cm-content", "drop", { dataTransfer });
}

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path());
}

/** Runs the command that the page shows, and returns what it draws. */
async function drawnByCommand(t, page, inputs, output = "picture.svg") {
  const files = folder(t, inputs);
  const command = await page.locator("#command").textContent();
  // `diff` exits with 1 when it finds something.
  files.tool("sh", "-c", `PATH='${dirname(binary)}':$PATH; ${command} || [ $? = 1 ]`);
  return readFileSync(fileURLToPath(files.url(output)), "utf8");
}

describe("the playground", { skip: needsChromium.skip || needs("the playground", existsSync(built)).skip }, () => {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser.close());

  async function playground(t, { at = url, ...options } = {}) {
    const page = await open(t, browser, at, options);
    await settled(page);
    return page;
  }

  test("it is one file of at most 6 MB", () => assert.ok(statSync(built).size <= 6e6));

  test("typing redraws, and an error is underlined while the last good picture stays", async (t) => {
    const page = await playground(t);
    await type(page, "read abc;\nprint abc");
    assert.match(await picture(page), /\{abc\}/);
    await page.keyboard.type(" + ) 2");
    await settled(page);
    assert.match(await page.locator("#messages .error").textContent(), /^Line 2: /);
    assert.equal(await page.locator(".cm-lintRange-error").textContent(), ")");
    assert.match(await picture(page), /\{abc\}/);
    await assertAccessible(page);
    await type(page, "int f(int n) { return n + 1; }");
    assert.deepEqual([await page.locator("#messages p").count(), /\{n\}/.test(await picture(page))], [0, true]);
  });

  test("its SVG is the command line's for every example", async (t) => {
    const page = await playground(t);
    const paths = [examples, join(examples, "dumps")].flatMap((each) => readdirSync(each).map((name) => [name, join(each, name)]));
    for (const [name, path] of paths.filter(([, each]) => statSync(each).isFile())) {
      await page.getByLabel("Example").selectOption(name);
      await settled(page);
      assert.equal(String(await downloaded(page, "SVG")), await drawnByCommand(t, page, { [name]: readFileSync(path) }), name);
    }
  });

  test("so is that of every view, with options", async (t) => {
    const page = await playground(t);
    const inputs = { "factorial.while": readFileSync(join(examples, "factorial.while")), dump: readFileSync(join(examples, "dumps", "factorial.dot")) };
    await page.getByText("More options").click();
    await page.getByLabel("Highlight").fill("n, result");
    await page.getByLabel("Title").fill("-it's <b>");
    await page.getByLabel("Slide").selectOption("4:3");
    for (const view of ["Graph", "Live ranges", "Interference", "Diff", "Steps"]) {
      await button(page, view).click();
      if (view === "Live ranges") await page.getByLabel("Registers").fill("1");
      if (view === "Steps") await button(page, "Next").click();
      await settled(page);
      const expected = await drawnByCommand(t, page, inputs, view === "Steps" ? "frames/step-01.svg" : undefined);
      assert.equal(String(await downloaded(page, "SVG")), expected.replace(/<!-- liveviz .*-->\n?/, ""), view);
      if (view === "Diff") assert.match(await page.locator("#words").textContent(), /edge/);
    }
    await button(page, "Table").click();
    await page.getByLabel("Analysis").selectOption("reaching");
    await settled(page);
    assert.match(await page.locator("#result tbody tr").last().textContent(), /\(result,4\)/);
  });

  test("the form has the table's options for each view, and the command gives the same", async (t) => {
    const page = await playground(t);
    const inputs = { "factorial.while": readFileSync(join(examples, "factorial.while")) };
    await page.getByText("More options").click();
    await button(page, "Why").click();
    await page.getByLabel("Member").fill("n");
    await page.getByLabel("At block").fill("2");
    assert.ok(await page.getByLabel("Radius").isHidden());
    await page.getByLabel("Focus", { exact: true }).fill("3");
    await page.getByLabel("Radius").fill("1");
    await settled(page);
    assert.match(await picture(page), /n is live before block 2/);
    assert.equal(String(await downloaded(page, "SVG")), await drawnByCommand(t, page, inputs));
    await button(page, "Interference").click();
    await page.getByLabel("Registers").fill("2");
    await page.getByLabel("Move by move").check();
    await button(page, "Next").click();
    await settled(page);
    const expected = await drawnByCommand(t, page, inputs, "frames/step-01.svg");
    assert.equal(String(await downloaded(page, "SVG")), expected.replace(/<!-- liveviz .*-->\n?/, ""));
    await type(page, "print unset");
    await button(page, "Check").click();
    await settled(page);
    assert.match(await picture(page), /`unset` may be read before it is set/);
  });

  test("it downloads PNG, DOT and the report", async (t) => {
    const page = await playground(t);
    const files = folder(t, { "factorial.while": readFileSync(join(examples, "factorial.while")) });
    assert.equal(String(await downloaded(page, "DOT")), files.liveviz("draw", "factorial.while"));
    assert.equal(String(await downloaded(page, "Report")), files.liveviz("report", "factorial.while"));
    files.liveviz("draw", "factorial.while", "-o", "p.png");
    const [ours, theirs] = [await downloaded(page, "PNG"), readFileSync(fileURLToPath(files.url("p.png")))];
    for (const at of [16, 20]) assert.ok(Math.abs(ours.readUInt32BE(at) - theirs.readUInt32BE(at)) <= 2);
  });

  test("a link carries the work, and work survives a reload", async (t) => {
    const page = await playground(t);
    await type(page, "größe := 1; print größe & 2 // #%");
    await button(page, "Live ranges").click();
    await button(page, "Copy link").click();
    const other = await playground(t, { at: await page.getByLabel("Link").inputValue() });
    await page.reload();
    await settled(page);
    for (const each of [page, other]) {
      assert.equal(await editor(each).innerText(), "größe := 1; print größe & 2 // #%");
      assert.match(await picture(each), /Live ranges/);
    }
  });

  test("what comes from a link is text, and it replaces nothing for good", async (t) => {
    const hostile = "</script><img src=x onerror=alert(1)>";
    const page = await playground(t);
    await type(page, "print mine");
    const fields = { program: `print "${hostile}"`, title: hostile, name: `${hostile}; rm x`, view: hostile, theme: hostile, __proto__: "x", frame: "-1" };
    await page.goto(`${url}#${new URLSearchParams(fields)}`);
    await page.locator("#result", { hasText: hostile }).waitFor();
    assert.equal(await page.locator("#result :is(img, script), #messages img").count(), 0);
    assert.match(await page.locator("#command").textContent(), /^liveviz draw [\w.]+ --title '[^']+' -o picture.svg$/);
    await editor(page).focus();
    await page.keyboard.press("Control+z");
    assert.equal(await editor(page).innerText(), "print mine");
  });

  test("neither a link, an example nor another tab writes over the reader's work", async (t) => {
    const page = await playground(t);
    await type(page, "print mine");
    await page.goto(`${url}#program=print+friend`);
    await page.locator("#result", { hasText: "friend" }).waitFor();
    await page.goBack();
    await page.locator("#result", { hasText: "mine" }).waitFor();

    const [other] = await Promise.all([page.waitForEvent("popup"), page.evaluate((link) => void window.open(link), `${url}#program=print+friend`)]);
    await button(other, "Table").click();
    await type(other, "print second");
    await page.reload();
    assert.equal(await editor(page).innerText(), "print mine");

    await page.getByLabel("Example").selectOption("gcd.ll");
    await page.reload();
    const listed = await page.locator('optgroup[label="Your earlier work"] option').allTextContents();
    assert.deepEqual(listed.sort(), ["print friend", "print mine", "print second"]);
    await page.getByLabel("Example").selectOption({ label: "print mine" });
    assert.equal(await editor(page).innerText(), "print mine");
  });

  test("a picture that is cut off says so, and can be shrunk", async (t) => {
    const page = await playground(t, { viewport: { width: 390, height: 844 } });
    await page.getByLabel("Example").selectOption("search.c");
    await settled(page);
    assert.ok(await page.getByText("Scroll to see the rest").isVisible());
    await button(page, "Shrink to fit").click();
    assert.ok(await page.locator("#result").evaluate((each) => each.scrollWidth <= each.clientWidth && each.scrollHeight <= each.clientHeight));
  });

  test("a dropped file is read, whatever its encoding", async (t) => {
    const page = await playground(t);
    await drop(page, "two.py", Buffer.from("\ufeffdef f(é):\r\n  return é\r\ndef g(b):\r\n  return b\r\n", "utf16le"));
    await page.getByLabel("Function").selectOption("f");
    await settled(page);
    assert.match(await picture(page), /\{é\}/);
    assert.match(await page.locator("#command").textContent(), /two.py --function f/);
  });

  test("long work is given up for what is typed next", async (t) => {
    const page = await playground(t);
    await button(page, "Steps").click();
    await settled(page);
    await drop(page, "long.while", `while x do (${"x := x + y;\n".repeat(150)})`);
    await page.locator('#result[aria-busy="true"]').waitFor();
    await type(page, "print quick");
    assert.match(await picture(page), /print quick/);
  });

  for (const [colorScheme, viewport] of [["light", { width: 1280, height: 800 }], ["dark", { width: 390, height: 844 }]]) {
    test(`the keyboard reaches every view, and axe finds nothing serious: ${colorScheme}, ${viewport.width} px`, async (t) => {
      const page = await playground(t, { colorScheme, viewport });
      assert.equal(await page.locator("#result .paper").evaluate((each) => getComputedStyle(each).fill), colorScheme === "dark" ? "rgb(20, 24, 31)" : "rgb(255, 255, 255)");
      await page.getByText("More options").click();
      await editor(page).focus();
      for (const view of ["Graph", "Live ranges", "Interference", "Table", "Steps", "Diff", "Why", "Check"]) {
        await page.keyboard.press("Tab");
        await page.keyboard.press("Enter");
        await settled(page);
        assert.equal(await button(page, view).getAttribute("aria-pressed"), "true");
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
        await assertAccessible(page);
      }
    });
  }
});
