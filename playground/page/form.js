// The buttons for the views, and a control for each option.

/** @import { Answer, View, Work } from "./types.js" */
import { byId, element } from "./dom.js";
import { OPTIONS, VIEWS, applies, isTick } from "./options.js";

/** Changes `work` as the reader chooses. Returns a function that shows it.
 * @param {Work} work @param {() => void} onChange */
export function mountForm(work, onChange) {
  const buttons = Object.entries(VIEWS).map(([view, label]) => {
    const onclick = () => {
      work.view = /** @type {View} */ (view);
      onChange();
    };
    return { view, button: byId("views").appendChild(element("button", { type: "button", onclick }, label)) };
  });
  const controls = OPTIONS.map((option) => {
    const control = option.choices
      ? element("select", {}, ...Object.entries(option.choices).map(([value, label]) => element("option", { value }, label)))
      : element("input", isTick(option) ? { type: "checkbox" } : { type: "text", placeholder: option.example, spellcheck: false, autocapitalize: "off" });
    control.name = option.name;
    control.addEventListener("input", () => {
      work.options[option.name] = isTick(option) ? /** @type {HTMLInputElement} */ (control).checked : control.value;
      onChange();
    });
    const label = element("label", {}, ...(isTick(option) ? [control, ` ${option.label}`] : [`${option.label} `, control]));
    return { option, control, label: byId(option.place ?? "more-options").appendChild(label) };
  });

  /** @param {Answer | null} answer The latest that has listed the functions. */
  return (answer) => {
    for (const { view, button } of buttons) button.setAttribute("aria-pressed", String(view === work.view));
    for (const { option, control, label } of controls) {
      let value = work.options[option.name] ?? "";
      label.hidden = !applies(option, work);
      if (option.name === "function") {
        const names = answer?.functions ?? [];
        const choices = ["draw", "sets", "diff"].includes(work.view) ? ["", ...names] : names;
        control.replaceChildren(...choices.map((name) => element("option", { value: name }, name || "all")));
        label.hidden = names.length < 2;
        value = choices.includes(String(value)) ? value : choices[0];
      }
      if (isTick(option)) /** @type {HTMLInputElement} */ (control).checked = Boolean(value);
      else if (control.value !== value) control.value = String(value);
    }
    byId("dump-pane").hidden = work.view !== "diff";
    byId("stepper").hidden = work.view !== "steps";
  };
}
