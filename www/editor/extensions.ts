// How the editor behaves.

import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { history, historyKeymap, standardKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { outline } from "../state/reading";

/** A typed `\` becomes λ, and the rest of `\lambda` is swallowed. Pasted text stays as it is. */
const lambdaKey = EditorView.inputHandler.of((view, from, to, text) => {
  const isSpeltOut = text === "a" && view.state.sliceDoc(Math.max(0, from - 6), from) === "λlambd";
  if (text !== "\\" && !isSpeltOut) return false;
  const start = isSpeltOut ? from - 6 : from;
  view.dispatch({
    changes: { from: start, to, insert: "λ" },
    selection: { anchor: start + 1 },
    userEvent: "input.type",
  });
  return true;
});

function completeName(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/[A-Za-z][\w'?-]*/);
  // A single letter is far more often a variable than the start of a name.
  if (!context.explicit && (word?.text.length ?? 0) < 2) return null;
  const typed = word?.text ?? "";
  const fits = ([name]: [string, string]): boolean => name.startsWith(typed) && name !== typed;
  const options = (outline.peek()?.definitions ?? []).filter(fits).map(([label, detail]) => ({ label, detail }));
  return { from: word?.from ?? context.pos, options };
}

/** What the document's editor shares with that of an answer. */
export const forTerms = (label: string, hint: string): Extension[] => [
  lambdaKey,
  history(),
  bracketMatching({ brackets: "()[]" }),
  keymap.of([...standardKeymap, ...historyKeymap]),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
  // A dropped file is opened by the page, not pasted.
  EditorView.domEventHandlers({ drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0 }),
  placeholder(hint),
];

export const extensions: Extension[] = [
  // Enter ends a line, unless a completion has been chosen.
  autocompletion({ override: [completeName], icons: false, selectOnOpen: false }),
  forTerms("Term and definitions", "Type a term. A backslash becomes λ."),
];
