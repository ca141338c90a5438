// The browser's memory of what the reader has written. A tab keeps its own work for a reload. All tabs share a
// shelf of recent work, where each piece has its own place, so that opening another never writes over it.

/** @import { Work } from "./types.js" */
import { decode, encode } from "./saving.js";

const KEY = "liveviz playground";
const MOST_PIECES = 30;

/** The place on the shelf of the work that this tab shows. */
let place = Math.random();

/** What is saved from now on goes beside the old work. */
export function startNewPiece() {
  place = Math.random();
}

/** The newest first. @returns {{place: number, work: Work}[]} */
function pieces() {
  try {
    /** @type {[number, string][]} */
    const stored = JSON.parse(localStorage.getItem(KEY) ?? "[]");
    return stored.flatMap(([where, text]) => {
      const work = decode(text);
      return work ? [{ place: where, work }] : [];
    });
  } catch {
    return [];
  }
}

export function earlierWork() {
  return pieces().filter((each) => each.place !== place).map(({ work }) => work);
}

/** This tab's work, or in a new tab the latest. @returns {Work | undefined} */
export function load() {
  try {
    return decode(sessionStorage.getItem(KEY) ?? "") ?? pieces()[0]?.work;
  } catch {
    return undefined;
  }
}

/** Returns whether the browser has kept it.
 * @param {Work} work @param {(other: Work) => boolean} isWorthKeeping */
export function save(work, isWorthKeeping) {
  const isSame = (/** @type {Work} */ other) => other.program === work.program && other.dump === work.dump;
  const others = pieces().filter((each) => each.place !== place && isWorthKeeping(each.work) && !isSame(each.work));
  const shelf = [{ place, work }, ...others].slice(0, MOST_PIECES);
  try {
    sessionStorage.setItem(KEY, encode(work));
    localStorage.setItem(KEY, JSON.stringify(shelf.map((each) => [each.place, encode(each.work)])));
    return true;
  } catch {
    return false;
  }
}
