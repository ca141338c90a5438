// The data that Rust embeds, the state of one function's view, and what follows from the two.

/**
 * @typedef {"in" | "out"} Side
 * @typedef {"explore" | "step" | "practise"} Mode
 * @typedef {[changes: [block: number, side: Side, added: number[], removed: number[]][], visited: number | null, queued: number[]]} Step
 * @typedef {{label: string, in: number[], out: number[], equations: string[], uncertain: Side[]}} Block
 * @typedef {object} Model Members are positions in `variables`, and the exit is the block after the last.
 * @property {string} name
 * @property {{name: string, forward: boolean, of_variables: boolean, start: string, gen_and_kill: string, terms: string[]}} analysis
 * @property {string[]} variables
 * @property {number} entry
 * @property {number[]} exit What is given at the exit, or for a forward analysis at the entry.
 * @property {number[]} start
 * @property {number[] | null} bits The member of each bit, where sets are written as bit vectors.
 * @property {number | null} highlight
 * @property {string} order
 * @property {Block[]} blocks
 * @property {Record<string, [target: number, carried: number[], source: number, ofException: number[] | null]>} edges
 * @property {Record<string, Step[]>} traces
 * @property {string} dot
 * @typedef {{mode: Mode, block: number | null, variable: number | null, order: string, step: number, solved: Set<string>, shown?: Set<string>}} State
 *   `solved` and `shown` name the sets that the reader has got right, and those whose answer was asked for.
 * @typedef {{members: number[] | null, added: number[], removed?: number[], uncertain?: boolean}} Shown A set as displayed; `null` while it is hidden.
 * @typedef {Record<Side, Shown[]>} Sets
 */

/** @type {Side[]} */
const SIDES = ["in", "out"];

/** The sets to display. @param {Model} model @param {State} state @returns {Sets} */
function shownSets(model, state) {
  /** @param {Side} side @returns {Shown[]} */
  const start = (side) =>
    model.blocks.map((block, index) => {
      const isHidden = state.mode === "practise" && !state.solved.has(side + index) && !state.shown?.has(side + index);
      return { members: state.mode === "step" ? model.start : isHidden ? null : block[side], added: [], uncertain: block.uncertain.includes(side) };
    });
  const sets = { in: start("in"), out: start("out") };
  // The boundary is given; but an empty set there would be the first answer.
  const hidesExit = state.mode === "practise" && !model.exit.length && state.solved.size < 2 * model.blocks.length && !state.shown?.size;
  sets.in.push({ members: hidesExit ? null : model.exit, added: [] });
  const steps = state.mode === "step" ? model.traces[state.order].slice(0, state.step + 1) : [];
  steps.forEach(([changes], number) => {
    for (const [block, side, added, removed] of changes) {
      const gone = new Set(removed);
      const members = union((sets[side][block].members ?? []).filter((id) => !gone.has(id)), added);
      sets[side][block] = { ...sets[side][block], members, ...(number === state.step && { added, removed }) };
    }
  });
  return sets;
}

/** What flows along an edge; without an index, along the one from the entry.
 * @param {Model} model @param {Sets} sets @param {string | undefined} index @returns {Shown} */
function alongEdge(model, sets, index) {
  if (index === undefined) return sets.in[model.analysis.forward ? model.blocks.length : model.entry];
  const [target, carried, source, ofException] = model.edges[index];
  const above = sets.out[source];
  if (model.analysis.forward) return ofException ? { members: above.members === model.blocks[source].out ? ofException : null, added: [] } : above;
  const { members, uncertain } = sets.in[target];
  if (!members || !above.members) return { members: members && union(members, carried), added: [], uncertain };
  // An edge that ran ahead of the `out` above it would look like a mistake. So it changes when that does.
  const along = union(members, carried);
  const isMay = model.analysis.start === "empty";
  if (isMay) return { members: along.filter((id) => above.members?.includes(id)), added: above.added, uncertain };
  return { members: model.analysis.start === "full" ? union(along, above.members) : along, added: [], uncertain };
}

/** @param {number[]} first @param {number[]} second */
function union(first, second) {
  return [...new Set([...first, ...second])].sort((a, b) => a - b);
}

/** A set as pieces of text, each with the classes that style it.
 * @param {Model} model @param {Shown} shown @param {number | null} traced @returns {[text: string, classes: string][]} */
function setPieces(model, { members, added, removed = [], uncertain }, traced) {
  const mark = uncertain ? "?" : "";
  if (!members) return [["?", ""]];
  const isBottom = (/** @type {number} */ id) => model.variables[id] === "⊥";
  if (members.some(isBottom)) return [[`⊥${mark}`, ""]];
  const classesOf = (/** @type {number} */ id) => `${id === traced ? "traced" : ""} ${added.includes(id) ? "added" : removed.includes(id) ? "removed" : ""}`.trim();
  if (model.bits?.length) {
    const isGrouped = model.bits.length > 8;
    /** @type {[string, string][][]} */
    const bits = model.bits.map((id, at) => [[isGrouped && at && at % 4 === 0 ? " " : "", ""], [members.includes(id) ? "1" : "0", classesOf(id).replace("removed", "added")]]);
    return [...bits.flat(), [mark, ""]];
  }
  // What has just left is still there, struck out.
  const listed = union(members, removed).filter((id) => !isBottom(id));
  if (!listed.length) return [[`∅${mark}`, ""]];
  /** @type {[string, string][]} */
  const pieces = [];
  for (const id of listed) pieces.push([pieces.length ? ", " : "{", ""], [model.variables[id], classesOf(id)]);
  return [...pieces, [`}${mark}`, ""]];
}

/** The member that is followed through the sets. @param {State} state */
function tracedVariable(state) {
  return state.mode === "explore" ? state.variable : null;
}

/** @param {Shown} shown @param {number | null} variable */
function holds(shown, variable) {
  return variable !== null && (shown.members ?? []).includes(variable);
}

/** @param {ParentNode} parent @param {string} selector @returns {HTMLElement[]} */
function all(parent, selector) {
  return [.../** @type {NodeListOf<HTMLElement>} */ (parent.querySelectorAll(selector))];
}

/** @param {ParentNode} parent @param {string} selector */
function one(parent, selector) {
  return /** @type {HTMLElement} */ (parent.querySelector(selector));
}

/** Text goes in as text nodes only, never as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {string} className @param {(string | Node)[]} children */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}
