// What the page and the library exchange. `src/playground` has the same types.

/**
 * @typedef {"draw" | "ranges" | "interference" | "sets" | "steps" | "diff"} View Each is named after its command.
 * @typedef {Record<string, string | boolean>} Options By their names on the command line.
 * @typedef {{name: string, program: string, dump: string, view: View, frame: number, options: Options}} Work All that a reader has chosen and typed.
 * @typedef {Work & {format: "svg" | "dot" | "report"}} Request
 * @typedef {{message: string, help?: string | null, position?: [line: number, column: number] | null, is_about_dump?: boolean}} Message
 * @typedef {object} Answer
 * @property {string} text
 * @property {string} words
 * @property {string[]} functions
 * @property {string | null} function
 * @property {number} frame_count
 * @property {{property: string, light: string, dark: string}[]} recolourings
 * @property {Message[]} warnings
 * @property {Message | null} error
 */

export {};
