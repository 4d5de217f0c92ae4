// The line in which a term from the floor is typed.

import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "../parts/controls";
import { TermInput } from "../parts/term-input";
import { inOrder } from "./clicker";
import { beginDetour, comeBack, detour, openOnDetour } from "./talk";

/** The room and the speaker each have the line, with the same text. */
const typed = signal("");
/** Whether the keys are the line's. A detour to an example leaves them with the view. */
const typing = signal<symbol | undefined>(undefined);

detour.subscribe((left) => {
  if (left) return;
  typed.value = "";
  typing.value = undefined;
});

export function typeOnDetour(): void {
  beginDetour();
  typing.value = Symbol();
}

export function DetourLine(): VNode {
  const form = useRef<HTMLFormElement>(null);
  const [term, wish] = [typed.value, typing.value];
  useLayoutEffect(() => {
    const field = form.current?.querySelector("input");
    if (!wish) return field?.blur();
    field?.focus();
    field?.select();
  }, [wish]);
  const setTerm = (text: string): void => {
    typed.value = text;
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    // The number keys and the clicker are the view's again.
    typing.value = undefined;
    form.current?.querySelector("input")?.blur();
    if (term.trim()) void inOrder(() => openOnDetour(term));
  };
  return (
    <form ref={form} class="row detour" onSubmit={submit} onKeyDown={({ key }) => key === "Escape" && comeBack()}>
      <TermInput label="A detour" hint="Type a term, and press Enter" value={term} onChange={setTerm} />
      <Button kind="quiet" onClick={comeBack}>
        Return (R)
      </Button>
    </form>
  );
}
