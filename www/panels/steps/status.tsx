// What the page says under the current term.

import { computed } from "@preact/signals";
import type { VNode } from "preact";
import type { StepsView } from "../../../pkg/lambda_diamond.js";
import { Button } from "../../parts/controls";
import { BLOCKED, explain } from "../../parts/explaining";
import { beatCaption } from "../../parts/moving";
import { hasFewMarks } from "../../parts/term-lines";
import { motionPace } from "../../platform/modes";
import { edit } from "../../state/reading";
import { editorText } from "../../state/store";
import { isFolding, lit } from "./query";

/** Whether there is time to read what each beat does. */
const isUnhurried = computed(() => motionPace.value === "slow" || motionPace.value === "beat by beat");

export function AddArithmetic(): VNode {
  return (
    <Button kind="chip" onClick={() => edit(`:use arithmetic\n${editorText.peek()}`)}>
      Add “:use arithmetic”
    </Button>
  );
}

export function Status({ view, isStart }: { view: StepsView; isStart: boolean }): VNode {
  const { current: term } = view;
  const redex = term.redexes.find(({ path }) => path === lit.value);
  const remark = (kind: string): string | undefined => {
    const span = term.remarks.find((it) => it.kind === kind)?.span;
    return span && term.text.slice(...span);
  };
  const copies = term.remarks.filter(({ kind }) => kind === "copy").length;
  const sentences = [
    view.status,
    remark("renamed") && `A binder is renamed to ${remark("renamed")}, so that no variable is captured.`,
    !view.status && remark("blocked") && `A struck-out function is blocked. ${BLOCKED}`,
    !hasFewMarks(term) && remark("hiding") && `The dotted name ${remark("hiding")} hides a redex: unfold it to see.`,
    term.elided && "The term is too long to show whole.",
    !view.status && copies > 1 && `The argument was copied to the ${copies} shaded places.`,
  ].filter(Boolean);
  const prompt =
    isStart && term.redexes.length > 0
      ? `${remark("call") ? "Press Step, or click a redex." : "Click an underlined redex to take a step."} `
      : "";
  if (isUnhurried.value && beatCaption.value) return <p class="status beat">{beatCaption}</p>;
  if (isFolding.value)
    return <p class="status">Click a shaded bracket, dot or space to fold, and a name or … to unfold.</p>;
  return (
    <p class="status" data-testid="status">
      {!redex && <span class="prompt">{prompt}</span>}
      {redex ? explain(term, redex) : sentences.join(" ")} {view.wantsArithmetic && <AddArithmetic />}
    </p>
  );
}
