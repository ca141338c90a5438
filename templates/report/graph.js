// The picture: its sets are rewritten in place, so nothing moves.

/** @param {HTMLElement} frame @param {Model} model @param {State} state @param {Sets} sets */
function paintGraph(frame, model, state, sets) {
  const traced = tracedVariable(state);
  for (const group of all(frame, "g.block")) {
    const index = Number(group.dataset.index);
    group.classList.toggle("picked", index === state.block);
    for (const side of SIDES) {
      const shown = sets[side][index];
      writeSet(all(group, `text[data-set="${side}"]`), setPieces(model, shown, traced));
      group.querySelector(`path.${side}`)?.classList.toggle("changed", shown.added.length > 0 || Boolean(shown.removed?.length));
      group.querySelector(`path.${side}`)?.classList.toggle("live", holds(shown, traced));
    }
  }
  for (const group of all(frame, "g.edge")) {
    const shown = alongEdge(model, sets, group.dataset.index);
    group.classList.toggle("live", holds(shown, traced));
    writeSet(all(group, "text[data-set]"), setPieces(model, shown, traced));
  }
}

/** Wraps a set into the lines of its room, as the layout did. What does not fit is left to the table.
 * @param {HTMLElement[]} lines @param {[string, string][]} pieces */
function writeSet(lines, pieces) {
  const key = JSON.stringify(pieces);
  if (!lines.length || lines[0].dataset.shows === key) return;
  lines[0].dataset.shows = key;
  const columns = Number(lines[0].dataset.columns);
  let rest = pieces.flatMap(([text, classes]) => [...text].map((character) => ({ character, classes })));
  lines.forEach((line, row) => {
    const fit = columns - (row ? 1 : 0);
    if (row + 1 === lines.length && rest.length > fit) rest = [...rest.slice(0, fit - 1), { character: "…", classes: "" }];
    const head = rest.slice(0, fit + 1).map((each) => each.character);
    const afterComma = head.findLastIndex((character, at) => character === " " && head[at - 1] === ",");
    const space = fit >= rest.length ? -1 : afterComma > 0 ? afterComma : head.lastIndexOf(" ");
    line.replaceChildren(row ? "\u00a0" : "");
    let run = null;
    for (const { character, classes } of rest.slice(0, space > 0 ? space : fit)) {
      if (run?.getAttribute("class") !== classes) {
        run = line.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "tspan"));
        run.setAttribute("class", classes);
      }
      run.textContent += character;
    }
    rest = rest.slice(space > 0 ? space + 1 : fit);
  });
}
