// Builds the playground: one HTML file with the library, the editor and the examples in it.
// `npm run playground` runs this. Its argument is the file to write.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const TARGET = "wasm32-unknown-unknown";
/** As on the command line, where it holds the deepest nesting that the limits allow. */
const STACK_BYTES = 32 << 20;

const here = dirname(fileURLToPath(import.meta.url));
const project = dirname(here);
const targetFolder = resolve(process.env.CARGO_TARGET_DIR ?? join(project, "target"));
const manifest = ["--locked", "--manifest-path", join(here, "Cargo.toml")];

/** @param {string[]} parts */
const read = (...parts) => readFileSync(join(...parts), "utf8");

/** @returns {{name: string, manifest_path: string}[]} */
function crates() {
  const json = execFileSync("cargo", ["metadata", "--format-version", "1", "--filter-platform", TARGET, ...manifest], { encoding: "utf8", maxBuffer: 1 << 26 });
  return JSON.parse(json).packages;
}

function buildModule() {
  // The grammars are C, and a browser has no C library. This crate brings the headers that they need.
  const language = crates().find(({ name }) => name === "tree-sitter-language");
  if (!language) throw new Error("tree-sitter-language is no longer among the dependencies");
  const env = {
    ...process.env,
    CC_wasm32_unknown_unknown: process.env.CC_wasm32_unknown_unknown ?? "clang",
    CFLAGS_wasm32_unknown_unknown: `-I${join(dirname(language.manifest_path), "wasm", "include")}`,
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS: `-C link-arg=-zstack-size=${STACK_BYTES}`,
  };
  const folder = join(targetFolder, "playground");
  const command = ["build", "--release", "--target", TARGET, "--target-dir", folder, ...manifest];
  execFileSync(process.env.WASM_CARGO ?? "cargo", command, { env, stdio: "inherit" });
  return readFileSync(join(folder, TARGET, "release", "liveviz_playground.wasm"));
}

/** Asks the library for its views and options. @param {Uint8Array<ArrayBuffer>} module */
function form(module) {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(module));
  const library = /** @type {{memory: WebAssembly.Memory, form(): number, start(): number}} */ (/** @type {unknown} */ (exports));
  const length = library.form();
  return JSON.parse(new TextDecoder().decode(new Uint8Array(library.memory.buffer, library.start() >>> 0, length)));
}

/** @param {string} name */
function bundle(name) {
  const options = { entryPoints: [join(here, "page", name)], bundle: true, minify: true, charset: /** @type {const} */ ("utf8") };
  return buildSync({ ...options, write: false }).outputFiles[0].text;
}

function examples() {
  /** @param {string} folder */
  const inside = (folder) => readdirSync(folder, { withFileTypes: true }).filter((each) => each.isFile()).map(({ name }) => [name, read(folder, name)]);
  const all = [...inside(join(project, "examples")), ...inside(join(project, "examples", "dumps"))];
  return Object.fromEntries(all.sort(([first], [second]) => first.localeCompare(second, "en")));
}

// The page shares the report's look, and takes the rules that are not about the report's own parts.
const look = read(project, "templates", "report.css").split("\n.bar {")[0];
const module = buildModule();
const data = { module: gzipSync(module, { level: 9 }).toString("base64"), worker: bundle("worker.js"), examples: examples(), ...form(module) };
/** @type {Record<string, string>} */
const parts = {
  STYLE: look + read(here, "page", "page.css"),
  DATA: JSON.stringify(data).replaceAll("<", "\\u003c"),
  SCRIPT: bundle("main.js"),
};
const output = process.argv[2] ?? join(targetFolder, "playground.html");
mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, read(here, "page", "index.html").replace(/\/\* (STYLE|DATA|SCRIPT) \*\//g, (_, name) => parts[name]));
console.log(`wrote ${output}`);
