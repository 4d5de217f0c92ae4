// CodeMirror, kept in step with the work's text and with the reader's findings.

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { effect } from "@preact/signals";
import type { Finding } from "../../pkg/lambda_diamond.js";
import { edit, faults, outline } from "../state/reading";
import { editorText } from "../state/store";
import { extensions } from "./extensions";

/** Gives the editor, and the function that removes it. */
export function mount(parent: HTMLElement): [EditorView, () => void] {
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
      ({ span: [from, to], message }: Pick<Finding, "span" | "message">): Diagnostic => ({
        from,
        to,
        message,
        severity,
      });
    const wrongSteps = faults.value?.text === text ? faults.value.marks : [];
    const diagnostics = [
      ...[...read.errors, ...wrongSteps].map(diagnostic("error")),
      ...read.notices.map(diagnostic("info")),
    ];
    // The editor cannot take a change while it is reporting one.
    queueMicrotask(() => read.text === text && view.dispatch(setDiagnostics(view.state, diagnostics)));
  });
  const remove = (): void => {
    stop();
    view.destroy();
  };
  return [view, remove];
}
