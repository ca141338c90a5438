// Takes the docs' screenshots of output/report.html and of the playground. Needs `npm run playground` and Chromium.
import { launch } from "../tests/browser/support.mjs";

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1200, height: 850 }, deviceScaleFactor: 1.5 });
await page.goto(new URL("../output/report.html", import.meta.url).href);
await page.getByRole("button", { name: "result", exact: true }).click();
await page.locator('g.block[data-index="3"]').click();
await page.screenshot({ path: new URL("../docs/report.png", import.meta.url).pathname });

await page.setViewportSize({ width: 1200, height: 920 });
await page.goto(new URL("../target/playground.html", import.meta.url).href);
await page.locator("#result svg").waitFor();
await page.screenshot({ path: new URL("../docs/playground.png", import.meta.url).pathname });
await browser.close();
