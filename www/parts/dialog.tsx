// The one dialog, and text to copy by hand where the clipboard is refused.

import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { inform } from "../platform/messages";
import { Button } from "./controls";

export const dialog = signal<{ title: string; content: VNode } | undefined>(undefined);

export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    inform(`${what} is copied.`);
  } catch {
    dialog.value = {
      title: `${what}, to copy`,
      content: <textarea readOnly aria-label={what} value={text} onFocus={(event) => event.currentTarget.select()} />,
    };
  }
}

export function Dialog(): VNode | null {
  const [element, shown] = [useRef<HTMLDialogElement>(null), dialog.value];
  useLayoutEffect(() => {
    if (shown && !element.current?.open) element.current?.showModal();
  });
  const close = (): void => {
    dialog.value = undefined;
  };
  if (!shown) return null;
  return (
    <dialog ref={element} onClose={close} aria-label={shown.title}>
      <div class="row">
        <h2>{shown.title}</h2>
        <Button onClick={() => element.current?.close()}>Close</Button>
      </div>
      {shown.content}
    </dialog>
  );
}
