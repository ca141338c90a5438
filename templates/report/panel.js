// The source, the table, and the picked block's details.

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
    cell.classList.toggle("changed", sets[side][index].added.length > 0 || Boolean(sets[side][index].removed?.length));
    if (state.mode !== "practise") {
      cell.classList.remove("right", "wrong");
      cell.replaceChildren(...setPieces(model, sets[side][index], traced).map(cellPiece));
    }
  }
  one(root, ".details").replaceChildren(...details(root, model, state));
}

/** A member such as `a + b` is kept on one line. @param {[text: string, classes: string]} piece */
function cellPiece([text, classes]) {
  if (classes) return element("var", classes, text);
  return /\S \S/.test(text) ? element("span", "member", text) : text;
}

/** @param {HTMLElement} root */
function setCells(root) {
  return all(root, "tbody tr").flatMap((row, index) => SIDES.map((side) => ({ cell: one(row, `[data-set="${side}"]`), side, index })));
}

/** @param {HTMLElement} root @param {Model} model @param {State} state @returns {Node[]} */
function details(root, model, state) {
  if (state.block === null) {
    return [element("p", "caption", "Block"), element("p", "hint", "Pick a line, a node or a row to see its equations.")];
  }
  const [block, row] = [model.blocks[state.block], one(root, `tr[data-block="${state.block}"]`)];
  const facts = (model.analysis.gen_and_kill ? ["gen", "kill"] : []).map((name, at) => [model.analysis.terms[at], one(row, `[data-set="${name}"]`).textContent ?? ""]);
  // The equations' values are those of the answer, so the other modes get them without.
  const shown = (/** @type {string} */ equation) => (state.mode === "explore" ? equation : equation.split(" = ", 2).join(" = "));
  const sides = model.analysis.forward ? ["in", "out"] : ["out", "in"];
  facts.push(...sides.map((side, at) => [side, shown(block.equations[at])]));
  return [
    element("p", "caption", "Block ", element("var", "", block.label)),
    element("p", "", ...all(row, "code, em").map((each) => each.cloneNode(true))),
    element("dl", "", ...facts.flatMap(([name, value]) => [element("dt", "", name), element("dd", "equation", value)])),
  ];
}

/** Scrolls only the box that holds `target`, not the page, and to a part of the box that is on screen.
 * @param {HTMLElement} box @param {Element | null} target */
function scrollWithin(box, target) {
  const [own, outer] = [target?.getBoundingClientRect(), box.getBoundingClientRect()];
  if (!own?.height) return;
  const underHeading = outer.top + (box.querySelector("thead, .heading")?.getBoundingClientRect().height ?? 0);
  const underControls = box.closest(".function")?.querySelector(".bar")?.getBoundingClientRect().bottom ?? 0;
  let [top, bottom] = [Math.max(underHeading, underControls), Math.min(outer.bottom, innerHeight)];
  if (bottom - top < own.height) [top, bottom] = [underHeading, outer.bottom];
  if (own.top < top || own.bottom > bottom) box.scrollTop += own.top - top - Math.max(0, bottom - top - own.height) / 3;
}
