// Files that come in by a drop or a dialog, and files that go out as downloads.

import { byId, element } from "./dom.js";

const MOST_BYTES = 16 << 20;
/** A PNG has as many pixels as the command line gives it, unless a canvas cannot hold them. */
const PIXELS_PER_POINT = 192 / 72;
const LONGEST_CANVAS_SIDE = 16000;

/** @param {string} pane "program" or "dump". @param {(file: File) => void} receive */
export function acceptFiles(pane, receive) {
  const [area, dialog] = [byId(`${pane}-pane`), /** @type {HTMLInputElement} */ (byId("file"))];
  area.addEventListener("dragover", () => area.classList.add("receiving"));
  area.addEventListener("dragleave", () => area.classList.remove("receiving"));
  // A file that is dropped anywhere else is the program. The browser would leave the page for it.
  const catcher = pane === "program" ? document.documentElement : area;
  catcher.addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  catcher.addEventListener("drop", (event) => {
    area.classList.remove("receiving");
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    receive(file);
  });
  area.querySelector("[data-open]")?.addEventListener("click", () => {
    dialog.value = "";
    dialog.onchange = () => dialog.files?.[0] && receive(dialog.files[0]);
    dialog.click();
  });
}

/** As UTF-8, as UTF-16 with its mark, or else as Windows saves it. @param {File} file */
export async function textOf(file) {
  if (file.size > MOST_BYTES) throw new Error(`${file.name} is too large for this page; use the command line`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const mark = String.fromCharCode(bytes[0], bytes[1]);
  if (mark === "\xff\xfe" || mark === "\xfe\xff") return new TextDecoder(mark === "\xff\xfe" ? "utf-16le" : "utf-16be").decode(bytes);
  if (bytes.includes(0)) throw new Error(`${file.name} is a binary file, not a program`);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** @param {string} name @param {Blob} content */
export function download(name, content) {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}

/** @param {Blob} svg @returns {Promise<Blob>} */
export async function toPng(svg) {
  const image = element("img", { src: URL.createObjectURL(svg) });
  await image.decode();
  URL.revokeObjectURL(image.src);
  // A browser counts 96 pixels to the inch.
  const scale = Math.min((PIXELS_PER_POINT * 72) / 96, LONGEST_CANVAS_SIDE / Math.max(image.width, image.height));
  const canvas = element("canvas", { width: Math.round(image.width * scale), height: Math.round(image.height * scale) });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) => canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("this picture is too large for a PNG")))));
}
