// Practice: the table's sets become fields, which are checked, and kept over a reload.

/** @typedef {{typed: string, isChecked: boolean, isShown: boolean, counts: boolean}} Attempt `counts` says that it was right before its answer was shown. */

/** @param {HTMLElement} root @param {Model} model @param {State} state @param {() => void} repaint */
function mountPractice(root, model, state, repaint) {
  const store = storage(model, "answers");
  const saved = store.load();
  const save = () => store.save(fields.map((field) => field.attempt));
  const fields = setCells(root).map((place, at) => mountField(place, model, state, saved?.[at], save, repaint));
  /** @param {(attempt: Attempt) => Partial<Attempt>} change */
  const changeAll = (change) => {
    for (const { attempt, paint } of fields) {
      Object.assign(attempt, change(attempt));
      paint();
    }
    save();
  };
  return {
    show: () => fields.forEach(({ show }) => show()),
    check: () => changeAll(() => ({ isChecked: true })),
    reveal: () => {
      changeAll((attempt) => ({ isChecked: attempt.isChecked || attempt.typed !== "" }));
      changeAll(() => ({ isShown: true }));
    },
    clear: () => changeAll(freshAttempt),
  };
}

/** @returns {Attempt} */
function freshAttempt() {
  return { typed: "", isChecked: false, isShown: false, counts: false };
}

/** @param {{cell: HTMLElement, side: Side, index: number}} place @param {Model} model @param {State} state
 * @param {Attempt | undefined} saved @param {() => void} save @param {() => void} repaint */
function mountField({ cell, side, index }, model, state, saved, save, repaint) {
  const attempt = { ...freshAttempt(), ...saved };
  const [input, verdict, note] = [element("input", ""), element("small", ""), element("span", "note")];
  const hint = element("button", "ask", "Hint");
  const answer = model.blocks[index][side].map((id) => model.variables[id]);
  const written = setPieces(model, { members: model.blocks[index][side], added: [] }, null).map(([text]) => text).join("");
  const name = `${model.analysis.of_variables ? `Live ${side}` : `The ${side} set`} of block ${model.blocks[index].label}`;
  input.setAttribute("aria-label", name);
  Object.assign(input, { autocapitalize: "off", autocomplete: "off", spellcheck: false, size: 8 });
  for (const each of [verdict, note]) each.setAttribute("aria-live", "polite");
  const faults = () => faultsOf(typedMembers(String(attempt.typed), model), answer);

  const paint = () => {
    const { missing, extra } = faults();
    const isRight = attempt.isChecked && missing.length + extra.length === 0;
    const isWrong = attempt.isChecked && !isRight;
    attempt.counts = isRight && (attempt.counts || !attempt.isShown);
    state.solved[attempt.counts ? "add" : "delete"](side + index);
    state.shown?.[attempt.isShown ? "add" : "delete"](side + index);
    if (input.value !== attempt.typed) input.value = attempt.typed;
    const counted = [missing.length && `${missing.length} missing`, extra.length && `${extra.length} too many`];
    verdict.textContent = isWrong ? `✗ ${counted.filter(Boolean).join(", ")}` : attempt.counts ? "✓ right" : "";
    note.textContent = attempt.isShown && !attempt.counts ? `answer: ${written}` : "";
    hint.hidden = !isWrong || attempt.isShown;
    input.setAttribute("aria-invalid", String(isWrong));
    cell.classList.toggle("right", attempt.counts);
    cell.classList.toggle("wrong", isWrong);
  };
  const check = () => {
    attempt.isChecked = true;
    paint();
    save();
    repaint();
  };
  input.addEventListener("input", () => {
    Object.assign(attempt, { typed: input.value, isChecked: false });
    save();
  });
  input.addEventListener("change", check);
  input.addEventListener("keydown", (event) => event.key === "Enter" && check());
  hint.addEventListener("click", () => {
    const { missing, extra } = faults();
    note.textContent = extra.length ? `${extra[0]} does not belong here` : missing.length ? `${missing[0]} is missing` : "";
  });
  const show = () => {
    cell.replaceChildren(input, verdict, hint, note);
    paint();
  };
  return { attempt, paint, show };
}

/** A member such as `(x,1)` or `a + b` has commas or spaces of its own, and may be spaced in any way.
 * @param {string} typed @param {Model} model */
function typedMembers(typed, model) {
  const text = typed.normalize("NFC");
  const digits = text.replace(/\s/g, "");
  if (model.bits && /^[01]+$/.test(digits)) {
    // A vector of another length is taken for one wrong member, and the hint then shows it.
    return digits.length === model.bits.length ? model.bits.filter((_, at) => digits[at] === "1").map((id) => model.variables[id]) : [digits];
  }
  if (model.analysis.of_variables || /^[\s{},]*(d\d+[\s{},]*)+$/.test(text)) return text.split(/[\s,;{}[\]"]+/);
  const bare = (/** @type {string} */ name) => name.replace(/\s/g, "").replaceAll("−", "-");
  const words = [""];
  let depth = 0;
  // A space alone also parts `(x,1) (y,2)` and `x=1 y=2`.
  for (const character of text.replace(/^\s*\{|\}\s*$/g, "").replace(/(?<=\))\s*(?=\()|(?<==\s*-?\d+)\s+/g, ",")) {
    depth += Number("([".includes(character)) - Number(")]".includes(character));
    if (depth === 0 && ",;".includes(character)) words.push("");
    else words[words.length - 1] += character;
  }
  return words.map((word) => model.variables.find((name) => bare(name) === bare(word)) ?? bare(word));
}

/** @param {string[]} words @param {string[]} answer */
function faultsOf(words, answer) {
  const given = new Set(words.filter((word) => answer.includes(word) || !["", "∅", "Ø", "ø", "-"].includes(word)));
  return { missing: answer.filter((name) => !given.has(name)), extra: [...given].filter((word) => !answer.includes(word)) };
}
