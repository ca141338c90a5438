// The source, the table, the picked block's details, and practice.

/** @param {HTMLElement} root @param {Model} model @param {State} state @param {Sets} sets */
function paintText(root, model, state, sets) {
  const traced = tracedVariable(state);
  for (const each of all(root, ".statement, tbody tr")) {
    const index = Number(each.dataset.block);
    each.classList.toggle("picked", index === state.block);
    each.classList.toggle("live", SIDES.some((side) => holds(sets[side][index], traced)));
    each.querySelector("button")?.setAttribute("aria-pressed", String(index === state.block));
  }
  for (const each of all(root, ".source var")) each.classList.toggle("traced", Number(each.dataset.variable) === traced);
  for (const chip of all(root, ".chip")) chip.setAttribute("aria-pressed", String(Number(chip.dataset.variable) === traced));
  for (const { cell, side, index } of setCells(root)) {
    cell.classList.toggle("changed", sets[side][index].added.length > 0);
    if (state.mode !== "practise") {
      cell.classList.remove("right", "wrong");
      cell.replaceChildren(...setPieces(model, sets[side][index], traced).map(([text, classes]) => (classes ? element("var", classes, text) : text)));
    }
  }
  one(root, ".details").replaceChildren(...details(root, model, state));
}

/** @param {HTMLElement} root */
function setCells(root) {
  return all(root, "tbody tr").flatMap((row, index) => SIDES.map((side) => ({ cell: one(row, `[data-set="${side}"]`), side, index })));
}

/** @param {HTMLElement} root @param {Model} model @param {State} state @returns {Node[]} */
function details(root, model, state) {
  if (state.block === null) {
    return [element("p", "caption", "Block"), element("p", "hint", "Pick a line, a node or a row to see its gen, kill and equations.")];
  }
  const [block, row] = [model.blocks[state.block], one(root, `tr[data-block="${state.block}"]`)];
  const facts = ["gen", "kill"].map((name) => [name, one(row, `[data-set="${name}"]`).textContent ?? ""]);
  // The equations' values are those of the answer, so the other modes get them without.
  const shown = (/** @type {string} */ equation) => (state.mode === "explore" ? equation : equation.split(" = ", 2).join(" = "));
  facts.push(["live out", shown(block.equations[0])], ["live in", shown(block.equations[1])]);
  return [
    element("p", "caption", "Block ", element("var", "", block.label)),
    element("p", "", ...all(row, "code, em").map((each) => each.cloneNode(true))),
    element("dl", "", ...facts.flatMap(([name, value]) => [element("dt", "", name), element("dd", "equation", value)])),
  ];
}

/** Scrolls only the box that holds `target`, not the page. @param {HTMLElement} box @param {Element | null} target */
function scrollWithin(box, target) {
  const [own, outer] = [target?.getBoundingClientRect(), box.getBoundingClientRect()];
  if (own && (own.top < outer.top || own.bottom > outer.bottom)) box.scrollTop += own.top - outer.top - outer.height / 3;
}

/** Turns the table's sets into fields. @param {HTMLElement} root @param {Model} model @param {State} state @param {() => void} repaint */
function mountPractice(root, model, state, repaint) {
  const fields = setCells(root).map(({ cell, side, index }) => {
    const [input, verdict] = [element("input", ""), element("small", "")];
    const answer = model.blocks[index][side].map((id) => model.variables[id]);
    input.setAttribute("aria-label", `Live ${side} of block ${model.blocks[index].label}`);
    Object.assign(input, { autocapitalize: "off", autocomplete: "off", spellcheck: false, size: 8 });
    verdict.setAttribute("aria-live", "polite");
    /** @param {string | null} fault Empty when right; `null` when not checked. */
    const mark = (fault) => {
      state.solved[fault === "" ? "add" : "delete"](side + index);
      verdict.textContent = fault === null ? "" : fault ? `✗ ${fault}` : "✓ right";
      input.setAttribute("aria-invalid", String(Boolean(fault)));
      cell.classList.toggle("right", fault === "");
      cell.classList.toggle("wrong", Boolean(fault));
    };
    const check = () => mark(faultOf(input.value, answer));
    const checkAndRepaint = () => {
      check();
      repaint();
    };
    input.addEventListener("change", checkAndRepaint);
    input.addEventListener("keydown", (event) => event.key === "Enter" && checkAndRepaint());
    return { cell, input, verdict, answer, mark, check };
  });
  return {
    show: () => fields.forEach(({ cell, input, verdict, check }) => {
      cell.replaceChildren(input, verdict);
      if (verdict.textContent) check();
    }),
    check: () => fields.forEach(({ check }) => check()),
    reveal: () => fields.forEach(({ input, answer, mark }) => {
      input.value = answer.join(", ") || "∅";
      mark("");
    }),
    clear: () => fields.forEach(({ input, mark }) => {
      input.value = "";
      mark(null);
    }),
  };
}

/** What is wrong with a typed set, without giving the answer away. @param {string} typed @param {string[]} answer */
function faultOf(typed, answer) {
  const words = typed.normalize("NFC").split(/[\s,;{}[\]"]+/);
  const given = new Set(words.filter((word) => answer.includes(word) || !["", "∅", "Ø", "ø", "-"].includes(word)));
  const missing = answer.filter((name) => !given.has(name)).length;
  const extra = given.size - (answer.length - missing);
  return [missing && `${missing} missing`, extra && `${extra} too many`].filter(Boolean).join(", ");
}
