// The page's end of a worker. Only the latest request matters: one that is overtaken gets no answer.

/** @import { Answer, Request } from "./types.js" */

/** Work that has been overtaken may go on for so many milliseconds. Stopping it costs a new worker. */
const PATIENCE = 200;

/** @type {Answer} */
const GAVE_UP = {
  text: "", words: "", functions: [], function: null, frame_count: 0, recolourings: [], warnings: [],
  error: { message: "this input is too large or too deeply nested for a browser", help: "use the command line" },
};

/** @param {string} packed Gzipped, in base 64. */
export async function compile(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

/** Returns a function that asks the library. @param {WebAssembly.Module} module @param {string} script That of the worker. */
export function startEngine(module, script) {
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  /** @typedef {{request: Request, resolve: (answer: Answer) => void}} Job */
  /** @type {Job | null} */
  let running = null;
  /** @type {Job | null} */
  let waiting = null;
  /** @type {Worker | null} */
  let worker = null;
  let timer = 0;

  const stop = () => {
    worker?.terminate();
    worker = null;
  };
  const runWaiting = () => {
    clearTimeout(timer);
    [running, waiting] = [waiting, null];
    if (!running) return;
    if (!worker) {
      worker = new Worker(url);
      worker.postMessage(module);
      worker.onmessage = ({ data }) => {
        if (!data) stop();
        if (!waiting) running?.resolve(data ?? GAVE_UP);
        runWaiting();
      };
    }
    worker.postMessage(running.request);
  };
  /** @param {Request} request @returns {Promise<Answer>} */
  return (request) => new Promise((resolve) => {
    if (running && !waiting) {
      timer = window.setTimeout(() => {
        stop();
        runWaiting();
      }, PATIENCE);
    }
    waiting = { request, resolve };
    if (!running) runWaiting();
  });
}
