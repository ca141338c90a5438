// Wires each report on the page to its own state.

const PAN_STEP = 60;

/** @param {HTMLElement} root One function's part of a report. */
function mountFunction(root) {
  /** @type {Model} */
  const model = JSON.parse(one(root, 'script[type="application/json"]').textContent ?? "");
  /** @type {State} */
  const state = { mode: "explore", block: null, variable: model.highlight, order: model.order, step: 0, solved: new Set(), shown: new Set() };
  const isExercise = root.closest(".exercise") !== null;
  const wasPractising = storage(model, "practising");
  const frame = one(root, ".graph");
  const svg = new XMLSerializer().serializeToString(one(frame, "svg"));
  // The table says the same, and does not give the answers away during practice.
  one(frame, "desc").remove();

  const repaint = () => {
    const sets = shownSets(model, state);
    paintGraph(frame, model, state, sets);
    paintText(root, model, state, sets);
    paintChart();
    one(root, ".status").textContent = one(root, ".status").title = statusWords(model, state);
  };
  /** In every view at once. @param {number | null} block */
  const bringIntoView = (block) => {
    if (block === null) return;
    viewport.reveal(block);
    scrollWithin(one(root, ".source"), root.querySelector(`.statement[data-block="${block}"]`));
    scrollWithin(one(root, ".scroller"), root.querySelector(`tr[data-block="${block}"]`));
    for (const chart of all(root, ".chart")) scrollWithin(chart, chart.querySelector(`g.lines[data-index="${block}"]`));
  };
  /** @param {number | null} block */
  const pick = (block) => {
    state.block = block;
    repaint();
    bringIntoView(block);
  };
  const followStep = () => {
    repaint();
    // A sweep visits every block, so it is followed to its first change.
    const [changes, visited] = model.traces[state.order][state.step];
    bringIntoView(visited ?? changes[0]?.[0] ?? null);
  };
  const viewport = mountViewport(frame, pick);
  const paintChart = mountChart(root, state, pick, () => bringIntoView(state.block));
  mountSheets(root);
  const stepper = mountStepper(root, model, state, followStep);
  const practice = mountPractice(root, model, state, repaint);
  /** @param {Mode} mode */
  const enter = (mode) => {
    stepper.pause();
    root.dataset.mode = state.mode = mode;
    for (const button of all(root, ".modes button")) button.setAttribute("aria-pressed", String(button.dataset.mode === mode));
    if (mode === "practise") practice.show();
    if (mode === "step") stepper.go(state.step);
    if (mode === "practise" || wasPractising.load()) wasPractising.save(mode === "practise");
  };
  // A reload must not show the answers to someone who is practising.
  if (isExercise || wasPractising.load()) {
    enter("practise");
    // Now, since a function can be printed without ever having been on screen.
    repaint();
  }

  /** @type {Record<string, () => void>} */
  const actions = {
    ...practice,
    previous: () => stepper.go(state.step - 1),
    next: () => stepper.go(state.step + 1),
    play: stepper.play,
    "zoom-in": () => viewport.zoom(1.3),
    "zoom-out": () => viewport.zoom(1 / 1.3),
    fit: viewport.fit,
  };
  for (const heading of all(root, "tbody th")) heading.replaceChildren(element("button", "", ...heading.childNodes));
  root.addEventListener("click", (event) => {
    const target = /** @type {HTMLElement} */ (event.target);
    const { action, mode, variable } = target.closest("button")?.dataset ?? {};
    const block = target.closest("[data-block]") ?? target.closest(".line")?.querySelector("[data-block]");
    if (block) return pick(Number(block.getAttribute("data-block")));
    if (action) actions[action]();
    if (mode) enter(/** @type {Mode} */ (mode));
    if (variable) state.variable = state.variable === Number(variable) ? null : Number(variable);
    if (action || mode || variable) repaint();
    if (mode) viewport.start();
  });
  root.addEventListener("focusin", (event) => {
    const row = /** @type {HTMLElement} */ (event.target).closest("tr:has(input:focus)");
    if (row) pick(Number(row.getAttribute("data-block")));
  });

  /** @param {number} by */
  const move = (by) => pick(Math.max(0, Math.min((state.block ?? -1) + by, model.blocks.length - 1)));
  /** The keys that apply to the focused element. @param {Element} target @returns {Record<string, () => void>} */
  const keys = (target) => ({
    Escape: () => pick(null),
    ...(target === frame && {
      ArrowLeft: () => viewport.pan(-PAN_STEP, 0),
      ArrowRight: () => viewport.pan(PAN_STEP, 0),
      ArrowUp: () => viewport.pan(0, -PAN_STEP),
      ArrowDown: () => viewport.pan(0, PAN_STEP),
      "+": actions["zoom-in"],
      "=": actions["zoom-in"],
      "-": actions["zoom-out"],
      0: actions.fit,
    }),
    ...(target.closest(".source, .scroller") && model.blocks.length > 0 && { ArrowUp: () => move(-1), ArrowDown: () => move(1) }),
    ...(state.mode === "step" && { ArrowLeft: actions.previous, ArrowRight: actions.next }),
  });
  return { root, model, svg, keys, repaint, start: viewport.start, pause: stepper.pause };
}

/** @param {Model} model @param {State} state */
function statusWords(model, state) {
  if (state.mode === "step") return stepWords(model, state);
  if (state.mode === "practise") {
    const advice = state.shown?.size ? "A set does not count once its answer is shown." : `Type each set as in ${exampleSet(model)}. Enter checks it; an empty field is ∅.`;
    return `${state.solved.size} of ${2 * model.blocks.length} right. ${advice}`;
  }
  const variable = state.variable;
  if (variable === null) return `Pick a ${model.analysis.of_variables ? "variable" : "member"} to follow it, or a block to see its equations.`;
  const labels = model.blocks.filter((block) => block.in.includes(variable)).map((block) => block.label);
  return `${model.variables[variable]} ${model.analysis.of_variables ? "is live" : "is in the set"} before ${labels.length ? `block${labels.length > 1 ? "s" : ""} ${labels.join(", ")}` : "no block"}.`;
}

/** It must not be an answer. @param {Model} model */
function exampleSet(model) {
  return { live: "x, y", reaching: "(x,1), (y,?)", constants: "x=1, y=2" }[model.analysis.name] ?? "a + b, a * b";
}

/** @param {string} name @param {string} type @param {string} text */
function download(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(element("a", ""), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}

/** @param {HTMLElement} host */
function mountReport(host) {
  // Where the parser has not made the shadow tree, as after `innerHTML`, its template is still there.
  const template = host.querySelector("template");
  if (template && !host.shadowRoot) host.attachShadow({ mode: "open" }).append(template.content);
  const report = one(host.shadowRoot ?? host, ".lv");
  if (report.classList.contains("ready")) return;
  report.classList.add("ready");
  followHostColours(host, report);
  keepControlsOnScreen(report);

  const functions = all(report, "div.function").map(mountFunction);
  const picker = /** @type {HTMLSelectElement | null} */ (report.querySelector('[data-control="function"]'));
  const current = () => functions[picker?.selectedIndex ?? 0];
  const showCurrent = () => {
    for (const each of functions) {
      each.root.hidden = each !== current();
      each.pause();
    }
    current().repaint();
    current().start();
  };
  picker?.addEventListener("change", showCurrent);
  showCurrent();
  one(report, '[data-action="svg"]').addEventListener("click", () => download(`${current().model.name}.svg`, "image/svg+xml", current().svg));
  one(report, '[data-action="dot"]').addEventListener("click", () => download(`${current().model.name}.dot`, "text/vnd.graphviz", current().model.dot));

  /** @param {Event} event */
  const onKey = (event) => {
    const { key, ctrlKey, metaKey, altKey } = /** @type {KeyboardEvent} */ (event);
    const target = /** @type {Element} */ (event.target);
    const isField = target.matches("input, select");
    const action = isField || ctrlKey || metaKey || altKey ? undefined : current().keys(target)[key];
    // A host such as mdBook has keys of its own, and cannot see that a field in here has the focus.
    if (isField || action) event.stopPropagation();
    if (action) event.preventDefault();
    action?.();
  };
  (host.shadowRoot ? report : document).addEventListener("keydown", onKey);
}

all(document, "[data-liveviz]").forEach(mountReport);
