// The library's table of views and options makes the form, checks a link and writes the command.

/** @import { Option, Options, Work } from "./types.js" */
import { data } from "./data.js";

/** These have a button. A report is a download. */
export const VIEWS = ["draw", "ranges", "interference", "sets", "steps", "diff", "why", "check"].map(viewCalled);
export const OPTIONS = data.options;

/** @param {string} name */
export function viewCalled(name) {
  return data.views.find((view) => view.name === name) ?? data.views[0];
}

/** Gives the format in which the page shows a view. @param {string} name */
export function formatOnScreen(name) {
  return ["svg", "html"].find((format) => viewCalled(name).formats.includes(format)) ?? "text";
}

/** @param {Option} option */
export function isTick(option) {
  return option.form.kind === "tick";
}

/** @param {Option} option */
export function choicesOf({ form }) {
  return form.kind === "one-of" ? form.words : undefined;
}

/** @param {Option} option @param {Work} work */
export function applies(option, { view, options }) {
  const hasAnalysis = OPTIONS.some((each) => each.name === "analysis" && each.views.includes(view));
  const analysis = (hasAnalysis && options.analysis) || "live";
  const hasWhatItNeeds = !option.needs || Boolean(options[option.needs]);
  const hasRival = OPTIONS.some((each) => each.name === option.rival && each.views.includes(view) && options[each.name]);
  return option.views.includes(view) && option.analyses.includes(String(analysis)) && hasWhatItNeeds && !hasRival;
}

/** Gives those that are set, and that affect the view. @param {Work} work @returns {Options} */
export function optionsInEffect(work) {
  const isSet = (/** @type {Option} */ { name }) => String(work.options[name] || "").trim() !== "";
  return Object.fromEntries(OPTIONS.filter((each) => isSet(each) && applies(each, work)).map(({ name }) => [name, work.options[name]]));
}

/** @param {Work} work @param {string | null} shownFunction */
export function commandLine(work, shownFunction) {
  const words = ["liveviz", work.view, work.name.replace(/^-/, "./-"), ...(work.view === "diff" ? ["dump"] : [])];
  /** @type {Options} */
  const { member, at, ...options } = { ...optionsInEffect(work), function: shownFunction ?? "" };
  if (work.view === "why") words.push(String(member ?? "MEMBER"), String(at ?? "LABEL"));
  for (const [name, value] of Object.entries(options)) {
    if (value === true) words.push(`--${name}`);
    else if (value) words.push(...(value.startsWith("-") ? [`--${name}=${value}`] : [`--${name}`, value]));
  }
  if (work.view === "steps" || options.steps) words.push("--out-dir", "frames");
  else if (formatOnScreen(work.view) === "svg") words.push("-o", "picture.svg");
  return words.map((word) => (/^[\w.,:=/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}
