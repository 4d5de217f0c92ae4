// The editor, with what the reader has to say about its text.

import type { EditorView } from "@codemirror/view";
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Finding } from "../../pkg/lambda_diamond.js";
import { wasm } from "../engine/module";
import { Button, Select } from "../parts/controls";
import { complain } from "../platform/messages";
import { chooseTerm, configure, outline } from "../state/reading";
import { editorText, work } from "../state/store";

/** CodeMirror is most of the page's script, and a redex can be clicked without it. So the engine is fetched first. */
const codeMirror = signal<typeof import("./mount") | undefined>(undefined);

async function loadCodeMirror(): Promise<void> {
  await wasm.catch(() => {});
  codeMirror.value = await import("./mount");
}

export function Editor(): VNode {
  const element = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const mount = codeMirror.value?.mount;
  useLayoutEffect(() => {
    if (!mount) loadCodeMirror().catch(complain);
    if (!mount || !element.current) return;
    const [made, remove] = mount(element.current);
    view.current = made;
    return remove;
  }, [mount]);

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
        <div ref={element} class="editor-text">
          {!mount && <pre>{editorText}</pre>}
        </div>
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
