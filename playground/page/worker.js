// Runs the library off the page's thread, so that long work never holds up typing.

/** @typedef {{memory: WebAssembly.Memory, prepare(length: number): void, start(): number, answer(): number}} Library */

/** @type {Library} */
let library;

// The first message is the compiled module, and every later one a request.
onmessage = ({ data }) => {
  if (data instanceof WebAssembly.Module) {
    library = /** @type {Library} */ (/** @type {unknown} */ (new WebAssembly.Instance(data).exports));
    return;
  }
  try {
    const request = new TextEncoder().encode(JSON.stringify(data, (_, value) => (typeof value === "string" ? value.toWellFormed() : value)));
    library.prepare(request.length);
    new Uint8Array(library.memory.buffer, library.start() >>> 0, request.length).set(request);
    const length = library.answer();
    postMessage(JSON.parse(new TextDecoder().decode(new Uint8Array(library.memory.buffer, library.start() >>> 0, length))));
  } catch {
    // The module has run out of stack or memory, and cannot be used again.
    postMessage(null);
  }
};

export {};
