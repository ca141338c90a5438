// Shows an answer: its picture or its table, and its messages.

/** @import { Answer, Message, Work } from "./types.js" */
import { byId, element } from "./dom.js";
import { formatOnScreen } from "./options.js";

/** After an error, the last good picture stays. @param {Answer} answer @param {Work} work */
export function showResult(answer, work) {
  byId("result").classList.toggle("stale", Boolean(answer.error));
  byId("words").textContent = answer.words;
  byId("words").hidden = !answer.words;
  if (answer.error) return;
  const format = formatOnScreen(work.view);
  if (format === "text") return byId("result").replaceChildren(element("pre", {}, answer.text));
  // The library has escaped all text in a table or a picture.
  if (format === "html") return byId("result").replaceChildren(...new DOMParser().parseFromString(answer.text, "text/html").body.children);
  const svg = /** @type {SVGSVGElement} */ (/** @type {unknown} */ (new DOMParser().parseFromString(answer.text, "image/svg+xml").documentElement));
  const { width, height } = svg.viewBox.baseVal;
  svg.classList.toggle("slide", Boolean(work.options.slide));
  byId("result").style.cssText = `--natural: ${width}px; --shape: ${width / height}`;
  byId("result").replaceChildren(svg);
  // A wide graph starts in its middle. One that the reader has scrolled stays where it is.
  if (!byId("result").scrollLeft) centre(svg.querySelector(".marker"));
  const rules = answer.recolourings.map(({ property, light, dark }) => `#result [${property}="${light}"] { ${property}: ${dark} }`);
  const sheet = `@media (prefers-color-scheme: dark) { ${rules.join(" ")} }`;
  if (byId("recolourings").textContent !== sheet) byId("recolourings").textContent = sheet;
}

/** @param {Element | null} entry */
function centre(entry) {
  const [box, frame] = [entry?.getBoundingClientRect(), byId("result").getBoundingClientRect()];
  if (box) byId("result").scrollLeft = box.left + box.width / 2 - (frame.left + frame.width / 2);
}

/** A picture that is cut off could be taken for the whole, so the page says when there is more. */
export function offerToFit() {
  const result = byId("result");
  const isCutOff = result.scrollWidth > result.clientWidth + 1 || result.scrollHeight > result.clientHeight + 1;
  byId("more").hidden = !isCutOff && !result.classList.contains("whole");
  byId("fit").hidden = !result.querySelector("svg");
}

/** @param {Message[]} messages @param {Message | null} error The one among them that is no mere warning. */
export function showMessages(messages, error) {
  byId("messages").replaceChildren(...messages.map((each) => {
    const place = each.position ? `${each.is_about_dump ? "Dump, line" : "Line"} ${each.position[0]}: ` : "";
    const help = each.help ? [element("small", {}, each.help)] : [];
    return element("p", { className: each === error ? "error" : "" }, element("b", {}, place), each.message, ...help);
  }));
}
