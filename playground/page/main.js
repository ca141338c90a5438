// Wires the page together: every change of the work is saved, and sent to the library.

/** @import { Answer, Message, Request, Work } from "./types.js" */
import { data } from "./data.js";
import { byId, element } from "./dom.js";
import { mountEditor } from "./editor.js";
import { compile, startEngine } from "./engine.js";
import { acceptFiles, download, textOf, toPng } from "./files.js";
import { mountForm } from "./form.js";
import { commandLine, formatOnScreen, optionsInEffect, viewCalled } from "./options.js";
import { offerToFit, showMessages, showResult } from "./result.js";
import { UNNAMED, decode, encode, fileName } from "./saving.js";
import { earlierWork, load, save, startNewPiece } from "./shelf.js";

const FIRST_EXAMPLE = "factorial.while";
const DOWNLOADS = { svg: "image/svg+xml", png: "image/png", dot: "text/vnd.graphviz", report: "text/html" };

/** The options that name parts of a program, cleared. */
const ABOUT_NO_PROGRAM = { function: "", highlight: "", "live-out": "", ignore: "", focus: "", member: "", at: "" };

const work = ownWork();
const slider = /** @type {HTMLInputElement} */ (byId("frame"));
const compiled = compile(data.module);
// A download has a worker of its own, so that typing does not overtake it.
const [askForScreen, askForFile] = [0, 1].map(() => compiled.then((module) => startEngine(module, data.worker)));
/** @type {Answer | null} */
let latest = null;
let isSaved = true;

const editors = {
  program: mountEditor(byId("program"), "Program", work.program, (program, isAllNew) => {
    if (isAllNew) startNewPiece();
    change(isAllNew ? { program, name: UNNAMED, options: { ...work.options, ...ABOUT_NO_PROGRAM } } : { program });
  }),
  dump: mountEditor(byId("dump"), "Dump", work.dump, (text) => change({ dump: text })),
};
const showForm = mountForm(work, () => change({}));

/** @returns {Work} */
function ownWork() {
  return load() ?? { name: FIRST_EXAMPLE, program: data.examples[FIRST_EXAMPLE], dump: data.examples["factorial.dot"], view: "draw", frame: 0, options: {} };
}

/** @param {Work} piece */
function hasOwnText({ program, dump }) {
  return [program, dump].some((text) => text.trim() && !Object.values(data.examples).includes(text));
}

/** @param {string} view @param {string} format @returns {Request} */
function request(view, format) {
  return { ...work, view, format, options: optionsInEffect({ ...work, view }) };
}

/** @param {Partial<Work>} news */
function change(news) {
  Object.assign(work, news);
  isSaved = save(work, hasOwnText);
  // A reload would go back to the link.
  if (location.hash && isSaved) history.replaceState(null, "", location.href.split("#")[0]);
  redraw();
}

async function redraw() {
  showForm(latest);
  byId("result").setAttribute("aria-busy", "true");
  const answer = await (await askForScreen)(request(work.view, formatOnScreen(work.view)));
  if (answer.functions.length) latest = answer;
  if (answer.frame_count) {
    slider.max = String(answer.frame_count - 1);
    work.frame = Math.min(work.frame, answer.frame_count - 1);
    slider.value = String(work.frame);
  }
  showResult(answer, work);
  offerToFit();
  showForm(latest);
  const unsaved = isSaved ? [] : [{ message: "this browser does not keep your work, so a reload would lose it" }];
  /** @type {Message[]} */
  const messages = [...(answer.error ? [answer.error] : []), ...answer.warnings, ...unsaved];
  showMessages(messages, answer.error);
  editors.program.underline(messages.filter((each) => !each.is_about_dump), answer.error);
  editors.dump.underline(messages.filter((each) => each.is_about_dump), answer.error);
  byId("command").textContent = commandLine(work, latest?.function ?? null);
  byId("result").setAttribute("aria-busy", "false");
}

/** @param {string} name @param {string} program */
function openProgram(name, program) {
  putInEditors({ ...work, name: fileName(name), program, frame: 0, options: { ...work.options, ...ABOUT_NO_PROGRAM, lang: "" } });
  change({});
}

/** @param {string} dump */
function openDump(dump) {
  putInEditors({ ...work, dump });
  change({});
}

/** The work that it replaces stays on the shelf. @param {Work} other */
function putInEditors(other) {
  startNewPiece();
  editors.program.replace(other.program);
  editors.dump.replace(other.dump);
  Object.assign(work, other);
}

/** A link's work is saved only once the reader changes it, and until then Back leads to their own. */
function openLink() {
  putInEditors(decode(location.hash.slice(1)) ?? ownWork());
  redraw();
}

function mountMenu() {
  const menu = /** @type {HTMLSelectElement} */ (byId("examples"));
  const group = element("optgroup", { label: "Your earlier work" });
  menu.append(group, element("optgroup", { label: "Examples" }, ...Object.keys(data.examples).map((name) => element("option", {}, name))));
  /** @type {Work[]} */
  let earlier = [];
  const listEarlier = () => {
    earlier = earlierWork().filter(hasOwnText);
    group.replaceChildren(...earlier.map(({ program }, index) => element("option", { value: String(index) }, program.trim().slice(0, 24))));
    group.hidden = !earlier.length;
    menu.value = "";
  };
  listEarlier();
  menu.addEventListener("focus", listEarlier);
  menu.addEventListener("pointerdown", listEarlier);
  menu.addEventListener("change", () => {
    const name = menu.value;
    if (menu.selectedOptions[0].parentElement === group) {
      putInEditors(earlier[Number(name)]);
      change({});
    } else if (work.view === "diff" && name.endsWith(".dot")) {
      openDump(data.examples[name]);
    } else if (name) {
      openProgram(name, data.examples[name]);
    }
  });
}

/** @param {keyof typeof DOWNLOADS} kind */
async function downloadAs(kind) {
  const format = kind === "dot" ? "dot" : "svg";
  const view = viewCalled(work.view).formats.includes(format) ? work.view : "draw";
  const answer = await (await askForFile)(kind === "report" ? request("report", "html") : request(view, format));
  if (answer.error) throw new Error(answer.error.message);
  const content = new Blob([answer.text], { type: DOWNLOADS[kind === "png" ? "svg" : kind] });
  download(`${work.name.replace(/\.\w+$/, "")}.${kind === "report" ? "html" : kind}`, kind === "png" ? await toPng(content) : content);
}

async function share() {
  const link = `${location.href.split("#")[0]}#${encode({ ...work, dump: work.view === "diff" ? work.dump : "" })}`;
  const field = element("input", { type: "text", readOnly: true, value: link, ariaLabel: "Link" });
  const isCopied = await navigator.clipboard?.writeText(link).then(() => true, () => false);
  byId("messages").replaceChildren(element("p", {}, isCopied ? "This link is copied. It holds the program and the options." : "Copy this link.", field));
  if (!isCopied) field.select();
}

/** @param {Error} error */
function complain({ message }) {
  const said = { message };
  showMessages([said], said);
}

mountMenu();
acceptFiles("program", (file) => textOf(file).then((text) => openProgram(file.name, text), complain));
acceptFiles("dump", (file) => textOf(file).then(openDump, complain));
slider.addEventListener("input", () => change({ frame: Number(slider.value) }));
byId("previous").addEventListener("click", () => change({ frame: Math.max(0, work.frame - 1) }));
byId("next").addEventListener("click", () => change({ frame: Math.min(Number(slider.max), work.frame + 1) }));
for (const kind of /** @type {(keyof typeof DOWNLOADS)[]} */ (Object.keys(DOWNLOADS))) {
  document.querySelector(`[data-download="${kind}"]`)?.addEventListener("click", () => downloadAs(kind).catch(complain));
}
byId("share").addEventListener("click", share);
byId("fit").addEventListener("click", () => byId("fit").setAttribute("aria-pressed", String(byId("result").classList.toggle("whole"))));
addEventListener("hashchange", openLink);
compiled.catch(() => complain(new Error("this browser cannot run the playground, which needs WebAssembly")));
openLink();
