// How a report fits the page that it is on.

/** A fragment is dark where the text around it is light, whatever the system prefers.
 * @param {HTMLElement} host @param {HTMLElement} report */
function followHostColours(host, report) {
  if (!report.matches(".fragment:not(.light, .dark)")) return;
  // A canvas turns any notation of a colour into numbers.
  const pixel = /** @type {CanvasRenderingContext2D} */ (element("canvas", "").getContext("2d", { willReadFrequently: true }));
  const follow = () => {
    pixel.clearRect(0, 0, 1, 1);
    pixel.fillStyle = getComputedStyle(host.parentElement ?? host).color;
    pixel.fillRect(0, 0, 1, 1);
    const [red, green, blue] = pixel.getImageData(0, 0, 1, 1).data;
    report.classList.toggle("on-dark", 0.3 * red + 0.6 * green + 0.1 * blue > 128);
  };
  follow();
  // A site's switch sets an attribute near the root, and its colours may then fade over.
  const observer = new MutationObserver(follow);
  for (let outer = host.parentElement; outer; outer = outer.parentElement) observer.observe(outer, { attributes: true });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", follow);
  addEventListener("transitionend", follow);
  addEventListener("load", follow);
}

/** The controls stick below the host's own header, and the graph below the controls. @param {HTMLElement} report */
function keepControlsOnScreen(report) {
  const measure = () => {
    const sticks = (/** @type {Element} */ each) => ["sticky", "fixed"].includes(getComputedStyle(each).position);
    const header = all(document, "header, .menu-bar, .navbar").find((each) => sticks(each) && each.offsetHeight < innerHeight / 4);
    report.style.setProperty("--above", `${header?.offsetHeight ?? 0}px`);
    report.style.setProperty("--bar", `${Math.max(...all(report, "div.bar").map((bar) => bar.offsetHeight))}px`);
  };
  const observer = new ResizeObserver(() => requestAnimationFrame(measure));
  for (const bar of all(report, "div.bar")) observer.observe(bar);
  measure();
}

/** What the reader has typed, kept in the browser for this function on this page. Where a browser keeps nothing, it is lost.
 * @param {Model} model @param {string} what */
function storage(model, what) {
  let hash = 0;
  for (const character of JSON.stringify([model.name, model.variables, model.blocks])) hash = (31 * hash + character.charCodeAt(0)) | 0;
  const key = `liveviz ${location.pathname} ${hash} ${what}`;
  return {
    load() {
      try {
        return JSON.parse(localStorage.getItem(key) ?? "null");
      } catch {
        return null;
      }
    },
    /** @param {unknown} value */
    save(value) {
      try {
        localStorage.setItem(key, JSON.stringify(value));
      } catch {
        // The storage is full or forbidden.
      }
    },
  };
}
