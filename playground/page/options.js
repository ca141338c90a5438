// The views and options that the page offers. This one table makes the form, checks a link and writes the command.

/** @import { Options, View, Work } from "./types.js" */

/** @type {Record<View, string>} */
export const VIEWS = { draw: "Graph", ranges: "Live ranges", interference: "Interference", sets: "Table", steps: "Steps", diff: "Diff" };

const ALL = "draw ranges interference sets steps diff";
const GRAPHS = "draw steps diff";
const PICTURES = "draw ranges interference steps diff";

/**
 * @typedef {object} Option
 * @property {string} name As on the command line.
 * @property {string} label
 * @property {string} views Those that it affects.
 * @property {string} [place] The id of its row, unless that is "more-options".
 * @property {Record<string, string>} [choices] The empty one is the default.
 * @property {string} [example] For a text. An option with neither this nor choices is a tick.
 * @property {boolean} [isForLiveness]
 */

/** @type {Option[]} */
export const OPTIONS = [
  { name: "lang", label: "Language", views: ALL, place: "about-program", choices: {
    "": "detect", while: "While or three-address", c: "C", java: "Java", python: "Python", bril: "Bril", llvm: "LLVM IR", cfg: "graph as text", json: "JSON", dot: "DOT",
  } },
  { name: "analysis", label: "Analysis", views: "draw sets steps diff", place: "main-options", choices: {
    "": "live variables", reaching: "reaching definitions", available: "available expressions", busy: "very busy expressions", constants: "constants",
  } },
  { name: "function", label: "Function", views: ALL, place: "main-options", choices: {} },
  { name: "order", label: "Order", views: "steps", place: "main-options", choices: { "": "Kleene", backward: "backward", forward: "forward", worklist: "worklist" } },
  { name: "registers", label: "Registers", views: "ranges interference", place: "main-options", example: "3" },
  { name: "highlight", label: "Highlight", views: PICTURES, place: "main-options", example: "x, y", isForLiveness: true },
  { name: "blocks", label: "Blocks", views: "draw sets steps diff", choices: { "": "as usual", statement: "statements", basic: "basic blocks" } },
  { name: "sets", label: "Sets", views: GRAPHS, choices: { "": "as they fit", both: "everywhere", nodes: "on nodes", edges: "on edges", none: "nowhere" } },
  { name: "slide", label: "Slide", views: PICTURES, choices: { "": "no", "16:9": "16:9", "4:3": "4:3" } },
  { name: "theme", label: "Theme", views: PICTURES, choices: { "": "as this page", light: "light", dark: "dark", print: "print" } },
  { name: "title", label: "Title", views: PICTURES, example: "" },
  { name: "live-out", label: "Live at the end", views: ALL, example: "x, y", isForLiveness: true },
  { name: "gen-kill", label: "Gen and kill", views: GRAPHS },
  { name: "dead", label: "Dead code", views: "draw ranges steps diff", isForLiveness: true },
  { name: "strong", label: "Strong liveness", views: ALL, isForLiveness: true },
  { name: "structure", label: "Loops and dominators", views: GRAPHS },
  { name: "blank", label: "Blank", views: "draw ranges interference" },
];

/** @param {Option} option */
export function isTick(option) {
  return !option.choices && option.example === undefined;
}

/** @param {Option} option @param {Work} work */
export function applies(option, { view, options }) {
  const isLiveness = !options.analysis || view === "ranges" || view === "interference";
  return option.views.includes(view) && (isLiveness || !option.isForLiveness);
}

/** Those that are set, and that affect the view. @param {Work} work @returns {Options} */
export function optionsInEffect(work) {
  return Object.fromEntries(OPTIONS.filter((each) => work.options[each.name] && applies(each, work)).map(({ name }) => [name, work.options[name]]));
}

/** @param {Work} work @param {string | null} shownFunction */
export function commandLine(work, shownFunction) {
  const words = ["liveviz", work.view, work.name.replace(/^-/, "./-"), ...(work.view === "diff" ? ["dump"] : [])];
  /** @type {Options} */
  const options = { ...optionsInEffect(work), function: shownFunction ?? "" };
  for (const [name, value] of Object.entries(options)) {
    if (value === true) words.push(`--${name}`);
    else if (value) words.push(...(value.startsWith("-") ? [`--${name}=${value}`] : [`--${name}`, value]));
  }
  if (work.view === "steps") words.push("--out-dir", "frames");
  else if (work.view !== "sets") words.push("-o", "picture.svg");
  return words.map((word) => (/^[\w.,:=/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}
