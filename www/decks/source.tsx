// The deck's whole text, with a mistake marked at its line.

import { standardKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Mistake } from "./preview";
import { changeDeck, chooseSlide, deck, draft, redo, undo } from "./state";
import { splitDeck } from "./text";

/** The slide that the cursor is in is the one at hand. */
function follow({ state, docChanged, selectionSet }: ViewUpdate): void {
  if (!docChanged && !selectionSet) return;
  const line = state.doc.lineAt(state.selection.main.head);
  const at = Math.max(0, splitDeck(state.sliceDoc(0, line.to)).slides.length - 1);
  if (docChanged) changeDeck({ text: state.doc.toString(), at }, `line ${line.number}`);
  else chooseSlide(at);
}

function startOfSlide(): number {
  const { text, at } = draft.peek();
  const { slides } = deck.peek();
  const afterEarlier = slides.slice(0, at).reduce((from, slide) => text.indexOf(slide, from) + slide.length, 0);
  return slides[at] === undefined ? text.length : Math.max(0, text.indexOf(slides[at], afterEarlier));
}

/** The deck has one history, whether it is changed here or in the forms. */
const UNDOING = Object.entries({ "Mod-z": undo, "Mod-Shift-z": redo }).map(([key, travel]) => ({
  key,
  run(): boolean {
    travel();
    return true;
  },
}));

export function Source({ mistake }: { mistake: Mistake | undefined }): VNode {
  const element = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  useLayoutEffect(() => {
    if (!element.current) return;
    const anchor = startOfSlide();
    const made = new EditorView({
      parent: element.current,
      doc: draft.peek().text,
      selection: { anchor },
      scrollTo: EditorView.scrollIntoView(anchor, { y: "start" }),
      extensions: [
        lineNumbers(),
        keymap.of([...standardKeymap, ...UNDOING]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "The deck’s text", tabindex: "0" }),
        EditorView.updateListener.of(follow),
      ],
    });
    view.current = made;
    made.focus();
    return () => made.destroy();
  }, []);
  const { line, message } = mistake ?? {};
  useLayoutEffect(() => {
    const state = view.current?.state;
    if (!state) return;
    const { from, to } = state.doc.line(Math.min(line ?? 1, state.doc.lines));
    view.current?.dispatch(setDiagnostics(state, message ? [{ from, to, message, severity: "error" }] : []));
  }, [line, message]);
  return <div ref={element} class="source" />;
}
