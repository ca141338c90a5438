// The part of the graph that is on screen: pan, zoom, and an overview to move by.

/** In pixels for each point of the picture. Below it, the text of a set is under 10 px. */
const READABLE_SCALE = 0.85;

/** @typedef {{x: number, y: number, width: number, height: number}} Area A part of the picture, in its points. */

/** Pan and zoom, by changing the view box. @param {HTMLElement} frame @param {(block: number) => void} pick */
function mountViewport(frame, pick) {
  const svg = /** @type {SVGSVGElement} */ (frame.querySelector("svg"));
  const { width, height } = svg.viewBox.baseVal;
  const whole = { x: 0, y: 0, width, height };
  let view = whole;
  frame.style.setProperty("--shape", `${width} / ${height}`);
  const overview = mountOverview(frame, whole, (x, y) => show({ ...view, x: x - view.width / 2, y: y - view.height / 2 }));
  /** @param {Area} next */
  const show = (next) => {
    view = next;
    svg.setAttribute("viewBox", `${view.x} ${view.y} ${view.width} ${view.height}`);
    frame.classList.toggle("zoomed", view !== whole);
    overview(view === whole ? null : view);
  };
  const pixelsPerUnit = () => svg.getScreenCTM()?.a || 1;
  /** @param {number} right @param {number} down In pixels. */
  const pan = (right, down) => show({ ...view, x: view.x + right / pixelsPerUnit(), y: view.y + down / pixelsPerUnit() });
  /** @param {number} factor */
  const zoom = (factor, about = { x: view.x + view.width / 2, y: view.y + view.height / 2 }) => {
    if (factor > 1 ? pixelsPerUnit() > 8 : view.width > 3 * width) return;
    const [x, y] = [about.x + (view.x - about.x) / factor, about.y + (view.y - about.y) / factor];
    show({ x, y, width: view.width / factor, height: view.height / factor });
  };

  /** @type {{x: number, y: number, moved: boolean} | null} */
  let drag = null;
  frame.addEventListener("pointerdown", (event) => (drag = { x: event.clientX, y: event.clientY, moved: false }));
  frame.addEventListener("pointermove", (event) => {
    if (!drag || !event.buttons || (!drag.moved && Math.hypot(drag.x - event.clientX, drag.y - event.clientY) < 5)) return;
    frame.setPointerCapture(event.pointerId);
    pan(drag.x - event.clientX, drag.y - event.clientY);
    drag = { x: event.clientX, y: event.clientY, moved: true };
  });
  frame.addEventListener("click", (event) => {
    const block = /** @type {Element} */ (event.target).closest("g.block");
    if (block && !drag?.moved) pick(Number(block.getAttribute("data-index")));
    drag = null;
  });
  // The plain wheel scrolls the page. A pinch on a trackpad arrives with Ctrl.
  frame.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.15 : 1 / 1.15, new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()?.inverse()));
  }, { passive: false });

  /** Brings a block into the frame. @param {number} block */
  const reveal = (block) => {
    const own = frame.querySelector(`g.block[data-index="${block}"]`)?.getBoundingClientRect();
    const outer = frame.getBoundingClientRect();
    if (own && (own.top < outer.top || own.bottom > outer.bottom || own.left < outer.left || own.right > outer.right)) {
      // Of a block that is larger than the frame, the top left is shown.
      const spare = { x: Math.max(0, outer.width - own.width), y: Math.max(0, outer.height - own.height) };
      const isCutAtSide = own.left < outer.left || own.right > outer.right;
      pan(isCutAtSide ? own.x - outer.x - spare.x / 2 : 0, own.y - outer.y - spare.y / 2);
    }
  };
  /** A graph too large to read whole starts at its entry, at a readable size. */
  const start = () => {
    if (view !== whole || !frame.clientWidth || pixelsPerUnit() >= READABLE_SCALE) return;
    const scale = Math.max(READABLE_SCALE, Math.min(1, frame.clientWidth / width));
    const size = { width: frame.clientWidth / scale, height: frame.clientHeight / scale };
    const entry = areaOf(one(svg, "g.marker, g.block"));
    const [x, y] = [entry.x + entry.width / 2 - size.width / 2, entry.y - 12];
    show({ ...size, x: size.width < width ? Math.max(0, Math.min(x, width - size.width)) : (width - size.width) / 2, y });
  };
  return { pan, zoom, reveal, start, fit: () => show(whole) };
}

/** @param {Element} part Of a drawing that is on screen. @returns {Area} */
function areaOf(part) {
  const { x, y, width, height } = /** @type {SVGGraphicsElement} */ (part).getBBox();
  const shift = /** @type {SVGGraphicsElement} */ (part.closest(".drawing")).transform.baseVal[0].matrix;
  return { x: x + shift.e, y: y + shift.f, width, height };
}

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** A small map of all blocks. Returns a function that marks a view on it, or hides it.
 * @param {HTMLElement} frame @param {Area} whole @param {(x: number, y: number) => void} moveTo */
function mountOverview(frame, whole, moveTo) {
  const map = shape("svg", { class: "overview", "aria-hidden": "true", viewBox: `0 0 ${whole.width} ${whole.height}`, preserveAspectRatio: "none" });
  map.style.setProperty("--shape", String(whole.width / whole.height));
  /** @param {PointerEvent} event */
  const follow = (event) => {
    if (!event.buttons) return;
    map.setPointerCapture(event.pointerId);
    const box = map.getBoundingClientRect();
    const share = (/** @type {number} */ part) => Math.max(0, Math.min(part, 1));
    moveTo(whole.width * share((event.clientX - box.x) / box.width), whole.height * share((event.clientY - box.y) / box.height));
  };
  map.addEventListener("pointerdown", follow);
  map.addEventListener("pointermove", follow);
  return (/** @type {Area | null} */ view) => {
    if (!view) return map.remove();
    if (!map.firstChild) {
      // Blocks can be measured only once their function is on screen.
      const boxes = all(frame, "g.block .border").map(areaOf);
      const outline = boxes.map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}z`).join("");
      map.append(shape("path", { d: outline }), shape("rect", {}));
    }
    map.lastChild?.replaceWith(shape("rect", view));
    map.style.setProperty("--room", `${frame.clientHeight - 16}px`);
    if (!map.isConnected) frame.after(map);
  };
}
