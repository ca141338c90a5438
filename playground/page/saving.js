// Work as text: in the fragment of a link, and in the browser's storage. Whatever is read back is checked.

/** @import { Options, Work } from "./types.js" */
import { OPTIONS, VIEWS, choicesOf, isTick } from "./options.js";

/** An extension that names no language, so that the content decides. */
export const UNNAMED = "program.txt";

/** @param {Work} work */
export function encode({ options, frame, ...texts }) {
  const fields = Object.entries({ ...options, frame, ...texts }).filter(([name, value]) => value || name === "program");
  return new URLSearchParams(fields.map(([name, value]) => [name, String(value)])).toString();
}

/** `null` unless it holds a program. What the page does not offer is left out. @param {string} text @returns {Work | null} */
export function decode(text) {
  const fields = new URLSearchParams(text);
  const program = fields.get("program");
  if (program === null) return null;
  /** @type {Options} */
  const options = {};
  for (const option of OPTIONS) {
    const value = fields.get(option.name)?.replace(/\p{Cc}/gu, " ");
    const isOffered = value && (choicesOf(option)?.some(({ name }) => name === value) ?? true);
    if (isOffered) options[option.name] = isTick(option) || value;
  }
  const view = VIEWS.find(({ name }) => name === fields.get("view"))?.name ?? "draw";
  const frame = Number(fields.get("frame")?.match(/^\d{1,4}$/) ?? 0);
  return { name: fileName(fields.get("name") ?? ""), program, dump: fields.get("dump") ?? "", view, frame, options };
}

/** It is used in downloads and in a command. @param {string} name */
export function fileName(name) {
  return name.replace(/[^\p{L}\p{N}_.-]/gu, "_").slice(-80) || UNNAMED;
}
