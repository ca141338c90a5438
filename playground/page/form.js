// The buttons for the views, and a control for each option.

/** @import { Answer, Option, Work } from "./types.js" */
import { byId, element } from "./dom.js";
import { OPTIONS, VIEWS, applies, choicesOf, isTick, viewCalled } from "./options.js";

/** These are in plain sight. The others stand under "More options". */
const MAIN_OPTIONS = ["analysis", "function", "order", "registers", "steps", "member", "at", "out", "highlight"];
/** A menu starts with its default. If that is one of its own words, it is not listed again.
 * @type {Record<string, string>} */
const DEFAULT_LABELS = { lang: "detect", analysis: "live variables", terms: "gen and kill", definitions: "pairs", order: "Kleene", sets: "as they fit", slide: "no", theme: "as this page" };

/** @param {Option} option */
function controlFor(option) {
  if (isTick(option)) return element("input", { type: "checkbox" });
  const words = option.name === "function" ? [] : choicesOf(option);
  if (!words) return element("input", { type: "text", placeholder: option.value_name.toLowerCase(), spellcheck: false, autocapitalize: "off" });
  const first = { name: "", label: DEFAULT_LABELS[option.name] ?? "as usual" };
  const choices = [first, ...words.filter(({ label }) => label !== first.label)];
  return element("select", {}, ...choices.map(({ name, label }) => element("option", { value: name }, label)));
}

/** Changes `work` as the reader chooses. Returns a function that shows it.
 * @param {Work} work @param {() => void} onChange */
export function mountForm(work, onChange) {
  const buttons = VIEWS.map(({ name: view, label }) => {
    const onclick = () => {
      work.view = view;
      onChange();
    };
    return { view, button: byId("views").appendChild(element("button", { type: "button", onclick }, label)) };
  });
  const controls = OPTIONS.map((option) => {
    const control = controlFor(option);
    control.name = option.name;
    control.addEventListener("input", () => {
      work.options[option.name] = isTick(option) ? /** @type {HTMLInputElement} */ (control).checked : control.value;
      onChange();
    });
    const label = element("label", { title: option.help }, ...(isTick(option) ? [control, ` ${option.label}`] : [`${option.label} `, control]));
    const place = option.name === "lang" ? "about-program" : MAIN_OPTIONS.includes(option.name) ? "main-options" : "more-options";
    return { option, control, label: byId(place).appendChild(label) };
  });

  /** @param {Answer | null} answer The latest that has listed the functions. */
  return (answer) => {
    for (const { view, button } of buttons) button.setAttribute("aria-pressed", String(view === work.view));
    for (const { option, control, label } of controls) {
      let value = work.options[option.name] ?? "";
      label.hidden = !applies(option, work);
      if (option.name === "function") {
        const names = answer?.functions ?? [];
        const choices = viewCalled(work.view).takes_one_function ? names : ["", ...names];
        control.replaceChildren(...choices.map((name) => element("option", { value: name }, name || "all")));
        label.hidden = names.length < 2;
        value = choices.includes(String(value)) ? value : choices[0];
      }
      if (isTick(option)) /** @type {HTMLInputElement} */ (control).checked = Boolean(value);
      else if (control.value !== value) control.value = String(value);
    }
    byId("dump-pane").hidden = work.view !== "diff";
    byId("stepper").hidden = work.view !== "steps" && !(work.view === "interference" && answer?.frame_count);
  };
}
