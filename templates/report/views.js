// The other views of a function: its chart of live ranges, and its graph on paper.

/** The inside of an A4 page, in pixels, less room for a caption. */
const SHEET = { width: 660, height: 900 };
/** Past so many, the graph is printed small instead. */
const MOST_SHEETS = 40;

/** Returns a function that paints the chart. @param {HTMLElement} root @param {State} state @param {(block: number) => void} pick @param {() => void} onSwitch */
function mountChart(root, state, pick, onSwitch) {
  const chart = /** @type {HTMLElement | null} */ (root.querySelector(".chart"));
  if (!chart) return () => {};
  const buttons = ["Graph", "Live ranges"].map((name) => element("button", "", name));
  /** @param {number} chosen */
  const choose = (chosen) => {
    root.classList.toggle("shows-chart", chosen === 1);
    buttons.forEach((button, at) => button.setAttribute("aria-pressed", String(at === chosen)));
  };
  buttons.forEach((button, at) => button.addEventListener("click", () => {
    choose(at);
    if (at === 1 && !chart.querySelector(".heading")) {
      pinHeading(svg);
      // The bars matter more than the listing, which the source has too.
      chart.scrollLeft = chart.scrollWidth;
    }
    onSwitch();
  }));
  choose(0);
  // Only there, since the chart would give away the steps and the answers.
  one(root, ".graph-pane .caption").after(element("div", "views for-explore scripted", ...buttons));
  const svg = /** @type {SVGSVGElement} */ (chart.querySelector("svg"));
  svg.style.setProperty("--natural", `${svg.viewBox.baseVal.width}px`);
  chart.addEventListener("click", (event) => {
    const lines = /** @type {Element} */ (event.target).closest("g.lines");
    if (lines) pick(Number(lines.getAttribute("data-index")));
  });
  return () => {
    const traced = tracedVariable(state);
    for (const lines of all(chart, "g.lines")) lines.classList.toggle("chosen", Number(lines.dataset.index) === state.block);
    for (const bar of all(chart, "g.range")) bar.classList.toggle("faded", traced !== null && Number(bar.dataset.index) !== traced);
  };
}

/** On paper nothing pans, so a tall graph is cut between its rows, into a sheet for each page. @param {HTMLElement} root */
function mountSheets(root) {
  const frame = one(root, ".graph");
  const { width, height } = /** @type {SVGSVGElement} */ (frame.querySelector("svg")).viewBox.baseVal;
  // Measured now, as a function that is not on screen cannot be.
  const rows = all(frame, "g.block .border").map(areaOf);
  const scale = Math.min(READABLE_SCALE, SHEET.width / width);
  const sheets = element("div", "sheets");
  addEventListener("beforeprint", () => {
    const cuts = cutsBetween(rows, height, Math.max(SHEET.height / scale, height / MOST_SHEETS));
    sheets.replaceChildren(...cuts.slice(1).map((bottom, at) => {
      const sheet = stripOf(one(frame, "svg"), width, cuts[at], bottom);
      sheet.style.width = `${width * scale}px`;
      return sheet;
    }));
    frame.after(sheets);
    root.classList.toggle("fits-beside", cuts.length === 2 && width * scale < SHEET.width / 2);
  });
  addEventListener("afterprint", () => sheets.remove());
}

/** A copy of a picture that shows only the part from `top` to `bottom`.
 * @param {Element} picture @param {number} width @param {number} top @param {number} bottom */
function stripOf(picture, width, top, bottom) {
  const strip = /** @type {SVGSVGElement} */ (picture.cloneNode(true));
  strip.setAttribute("viewBox", `0 ${top} ${width} ${bottom - top}`);
  strip.removeAttribute("width");
  strip.removeAttribute("height");
  return strip;
}

/** The names above the bars stay in view, as the head of a table does. @param {SVGSVGElement} svg On screen. */
function pinHeading(svg) {
  const { width } = svg.viewBox.baseVal;
  const height = areaOf(one(svg, "g.lines")).y;
  const heading = stripOf(svg, width, 0, height);
  for (const part of all(heading, "g.lines, g.listing, g.jumps, g.range path")) part.remove();
  heading.classList.add("heading");
  heading.setAttribute("aria-hidden", "true");
  svg.setAttribute("viewBox", `0 ${height} ${width} ${svg.viewBox.baseVal.height - height}`);
  svg.removeAttribute("height");
  svg.before(heading);
}

/** From 0 to `height`, at most `room` apart, and through no block if that can be helped.
 * @param {Area[]} blocks @param {number} height @param {number} room */
function cutsBetween(blocks, height, room) {
  const cuts = [0];
  for (let top = 0; top + room < height; top = cuts[cuts.length - 1]) {
    const lowest = top + room;
    const aboveBlocks = blocks.map((block) => block.y - 1).filter((y) => y > top + room / 2 && y <= lowest);
    cuts.push(aboveBlocks.length ? Math.max(...aboveBlocks) : lowest);
  }
  return [...cuts, height];
}
