// The editor, with what the reader has to say about its text.

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { effect } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Finding } from "../../pkg/lambda_diamond.js";
import { Button, Select } from "../parts/controls";
import { chooseTerm, configure, edit, outline } from "../state/reading";
import { editorText, work } from "../state/store";
import { extensions } from "./extensions";

function mount(parent: HTMLElement): [EditorView, () => void] {
  let text = editorText.peek();
  const listener = EditorView.updateListener.of((update) => {
    if (!update.docChanged) return;
    text = update.state.doc.toString();
    edit(text);
  });
  const create = (): EditorState => EditorState.create({ doc: text, extensions: [extensions, listener] });
  const view = new EditorView({ parent, state: create() });
  const stop = effect(() => {
    if (editorText.value !== text) {
      text = editorText.value;
      view.setState(create());
    }
    const read = outline.value;
    if (read?.text !== text) return;
    const diagnostic =
      (severity: Diagnostic["severity"]) =>
      ({ span: [from, to], message }: Finding): Diagnostic => ({ from, to, message, severity });
    const diagnostics = [...read.errors.map(diagnostic("error")), ...read.notices.map(diagnostic("info"))];
    // The editor cannot take a change while it is reporting one.
    queueMicrotask(() => read.text === text && view.dispatch(setDiagnostics(view.state, diagnostics)));
  });
  return [view, stop];
}

export function Editor(): VNode {
  const element = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  useLayoutEffect(() => {
    if (!element.current) return;
    const [made, stop] = mount(element.current);
    view.current = made;
    return () => {
      stop();
      made.destroy();
    };
  }, []);

  const read = outline.value;
  const { names } = work.value.settings;
  const isCurrent = (): boolean => read?.text === editorText.peek();
  const show = ({ span: [anchor, head] }: Finding): void => {
    if (isCurrent()) view.current?.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    view.current?.focus();
  };
  const line =
    (kind: string) =>
    (finding: Finding): VNode => {
      const { names: reading, replacement: insert, span } = finding;
      return (
        <li class={kind}>
          <button type="button" class="place" onClick={() => show(finding)}>
            Line {finding.line}, column {finding.column}
          </button>
          <span>{finding.message}</span>
          {reading && (
            <Button kind="chip" onClick={() => configure({ names: reading })}>
              Read as {reading}
            </Button>
          )}
          {insert !== undefined && (
            <Button
              kind="chip"
              onClick={() => isCurrent() && view.current?.dispatch({ changes: { from: span[0], to: span[1], insert } })}
            >
              Write {insert}
            </Button>
          )}
        </li>
      );
    };
  return (
    <section class="editor" aria-label="Editor">
      <div class="editor-row">
        <div ref={element} class="editor-text" />
        {names !== "auto" && (
          <Button
            kind="chip"
            label={`Names are read as ${names}. Decide automatically again`}
            onClick={() => configure({ names: "auto" })}
          >
            {names} ×
          </Button>
        )}
        {read && read.terms.length > 1 && (
          <Select
            label="Which term of the document"
            options={read.terms.map((text, at) => [at, `Term ${at + 1}: ${text}`] as const)}
            value={read.chosen}
            onChange={chooseTerm}
          />
        )}
      </div>
      <ul class="findings" aria-live="polite">
        {read?.errors.map(line("error"))}
        {read?.notices.map(line("notice"))}
      </ul>
    </section>
  );
}
