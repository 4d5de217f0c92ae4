// The line in which a term from the floor is typed.

import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Button } from "../parts/controls";
import { TermInput } from "../parts/term-input";
import { inOrder } from "./clicker";
import { beginDetour, comeBack, openOnDetour } from "./talk";

const field = (): HTMLInputElement | null => document.querySelector(".detour input");

/** A detour to an example leaves the keys with the view. */
let wantsFocus = false;

export function typeOnDetour(): void {
  beginDetour();
  if (field()) field()?.select();
  else wantsFocus = true;
}

export function DetourLine(): VNode {
  const [term, setTerm] = useState("");
  useLayoutEffect(() => {
    if (wantsFocus) field()?.focus();
    wantsFocus = false;
  }, []);
  const submit = (event: Event): void => {
    event.preventDefault();
    // The number keys and the clicker are the view's again.
    field()?.blur();
    if (term.trim()) void inOrder(() => openOnDetour(term));
  };
  return (
    <form class="row detour" onSubmit={submit} onKeyDown={({ key }) => key === "Escape" && comeBack()}>
      <TermInput label="A detour" hint="Type a term, and press Enter" value={term} onChange={setTerm} />
      <Button kind="quiet" onClick={comeBack}>
        Return (R)
      </Button>
    </form>
  );
}
