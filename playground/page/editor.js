// A CodeMirror editor that underlines the library's messages.

/** @import { Message } from "./types.js" */
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";

/** Marks a change that the page has made, and not the reader. */
const byPage = Annotation.define();

/** Tab is left to move the focus. `onEdit` is also told whether nothing is left of the old text.
 * @param {HTMLElement} parent @param {string} label @param {string} text @param {(text: string, isAllNew: boolean) => void} onEdit */
export function mountEditor(parent, label, text, onEdit) {
  const listener = EditorView.updateListener.of(({ docChanged, transactions, changes, startState, state }) => {
    if (!docChanged || transactions.some((each) => each.annotation(byPage))) return;
    let removed = 0;
    changes.iterChangedRanges((from, to) => (removed += to - from));
    onEdit(state.doc.toString(), removed === startState.doc.length);
  });
  const extensions = [
    lineNumbers(),
    EditorView.lineWrapping,
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    placeholder("Type, paste or drop a file here."),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    // The pane takes a dropped file as a whole.
    EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
    listener,
  ];
  const view = new EditorView({ parent, doc: text, extensions });

  /** The word at a place, or else one character. @param {[number, number]} position */
  const rangeAt = ([lineNumber, column]) => {
    const line = view.state.doc.line(Math.min(lineNumber, view.state.doc.lines));
    const before = [...line.text].slice(0, column - 1).join("").length;
    const length = line.text.slice(before).match(/^(?:[\p{L}\p{N}_]+|.)/u)?.[0].length ?? 0;
    return length ? { from: line.from + before, to: line.from + before + length } : { from: Math.max(line.from, line.to - 1), to: line.to };
  };
  return {
    /** Undo brings the old text back. @param {string} insert */
    replace(insert) {
      const annotations = [byPage.of(true), isolateHistory.of("full")];
      if (insert !== view.state.doc.toString()) view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, annotations });
    },
    /** @param {Message[]} messages @param {Message | null} error The one among them that is no mere warning. */
    underline(messages, error) {
      const severity = (/** @type {Message} */ each) => (each === error ? /** @type {const} */ ("error") : /** @type {const} */ ("warning"));
      const placed = messages.flatMap((each) => (each.position ? [{ ...rangeAt(each.position), message: each.message, severity: severity(each) }] : []));
      view.dispatch(setDiagnostics(view.state, placed));
    },
  };
}
