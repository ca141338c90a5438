// What the page and the library exchange. `src/playground` has the same types.

/**
 * @typedef {{name: string, label: string, formats: string[], takes_one_function: boolean}} View Each is named after its command.
 * @typedef {object} Option One row of the library's table.
 * @property {string} name
 * @property {string} label
 * @property {string} help
 * @property {string} value_name
 * @property {{kind: string, words?: {name: string, label: string}[]}} form
 * @property {string[]} views
 * @property {string[]} analyses
 * @property {string | null} needs
 * @property {string | null} rival
 */

/**
 * @typedef {Record<string, string | boolean>} Options By their names on the command line.
 * @typedef {{name: string, program: string, dump: string, view: string, frame: number, options: Options}} Work All that a reader has chosen and typed.
 * @typedef {Work & {format: string}} Request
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
