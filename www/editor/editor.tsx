// The editor, with what the reader has to say about its text.

import type { EditorView } from "@codemirror/view";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Finding, Replacement } from "../../pkg/lambda_diamond.js";
import { wasm } from "../engine/module";
import { Button, Select } from "../parts/controls";
import { SignKeys } from "../parts/term-input";
import { fetched, onDemand } from "../platform/later";
import { chooseTerm, configure, outline, readerEdition } from "../state/reading";
import { editorText, showView, work } from "../state/store";
import { CURRENT_EDITION } from "../state/work";

/** CodeMirror is most of the page's script, and a redex can be clicked without it. So the engine is fetched first. */
const codeMirror = onDemand(() => wasm.then(() => fetched(import("./mount"))));

export function Editor(): VNode {
  const element = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const mount = codeMirror().module?.mount;
  useLayoutEffect(() => {
    if (!mount || !element.current) return;
    const [made, remove] = mount(element.current);
    view.current = made;
    return remove;
  }, [mount]);

  // The keys come with the keyboard, and then stay. If they went, the page would move under the next tap.
  const [hasKeys, setHasKeys] = useState(false);
  const read = outline.value;
  const { names } = work.value.settings;
  const isCurrent = (): boolean => read?.text === editorText.peek();
  const show = ({ span: [anchor, head] }: Finding): void => {
    if (isCurrent()) view.current?.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    view.current?.focus();
  };
  const replace = ({ span: [from, to], text: insert }: Replacement): void => {
    if (isCurrent()) view.current?.dispatch({ changes: { from, to, insert } });
  };
  const type = (text: string): void => {
    view.current?.dispatch(view.current.state.replaceSelection(text));
    view.current?.focus();
  };
  const line =
    (kind: string) =>
    (finding: Finding): VNode => {
      const { names: reading, replacement } = finding;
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
          {replacement && (
            <Button kind="chip" onClick={() => replace(replacement)}>
              {replacement.label}
            </Button>
          )}
        </li>
      );
    };
  return (
    <section class="editor" aria-label="Editor">
      <div class="editor-row">
        <div ref={element} class="editor-text" onFocusIn={() => setHasKeys(true)}>
          {!mount && <pre>{editorText}</pre>}
        </div>
        {hasKeys && <SignKeys onPress={type} hasArrows />}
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
        {readerEdition.value !== CURRENT_EDITION && (
          <li class="notice">
            <span>This text is read as it was when it was saved. Today’s reader would take it otherwise.</span>
            <Button kind="chip" onClick={() => configure({ edition: CURRENT_EDITION })}>
              Read it afresh
            </Button>
          </li>
        )}
        {(read?.hasChains || read?.hasClaims) && work.value.view !== "check" && (
          <li class="notice">
            <span>This text has {read.hasChains ? "written steps" : "a claim"}.</span>
            <Button kind="chip" onClick={() => showView("check")}>
              {read.hasChains ? "Check them" : "Check it"}
            </Button>
          </li>
        )}
        {read?.errors.map(line("error"))}
        {read?.notices.map(line("notice"))}
      </ul>
    </section>
  );
}
