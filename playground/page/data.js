// What the build has put into the page.

/** @import { Option, View } from "./types.js" */
import { byId } from "./dom.js";

/** @type {{module: string, worker: string, examples: Record<string, string>, views: View[], options: Option[]}} */
export const data = JSON.parse(byId("data").textContent ?? "");
