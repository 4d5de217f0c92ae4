// The editor for an answer. It completes no names, since their definitions may be the answer.

import { EditorView, keymap } from "@codemirror/view";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { SignKeys } from "../parts/term-input";
import { forTerms } from "./extensions";

const LABEL = "Your answer";

const enterSubmits = keymap.of([
  {
    key: "Enter",
    run({ dom }): boolean {
      dom.closest("form")?.requestSubmit();
      return true;
    },
  },
]);

interface AnswerEditorProps {
  /** Whether it takes several lines. */
  isLong: boolean;
  value: string;
  onChange: (text: string) => void;
}

export function AnswerEditor(props: AnswerEditorProps): VNode {
  const { isLong, value } = props;
  const element = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const latest = useRef(props);
  latest.current = props;
  useLayoutEffect(() => {
    if (!element.current) return;
    const listener = EditorView.updateListener.of(({ docChanged, state }) => {
      const text = state.doc.toString();
      if (docChanged && text !== latest.current.value) latest.current.onChange(text);
    });
    const made = new EditorView({
      parent: element.current,
      doc: latest.current.value,
      extensions: [isLong ? [] : enterSubmits, forTerms(LABEL, "A backslash becomes λ"), listener],
    });
    view.current = made;
    return () => made.destroy();
  }, [isLong]);
  // Clicks write an answer too, such as a bracket or a line of a derivation.
  useLayoutEffect(() => {
    const shown = view.current?.state.doc.toString() ?? value;
    if (shown !== value) view.current?.dispatch({ changes: { from: 0, to: shown.length, insert: value } });
  });
  const type = (text: string): void => {
    view.current?.dispatch(view.current.state.replaceSelection(text));
    view.current?.focus();
  };
  return (
    <div class={isLong ? "answer-editor long" : "answer-editor"}>
      <span aria-hidden="true">{LABEL}</span>
      <div ref={element} class="editor-text" />
      <SignKeys onPress={type} hasArrows={isLong} />
    </div>
  );
}
