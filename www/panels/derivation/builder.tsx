// A written derivation, which grows upwards as a rule is chosen for each open goal.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { DraftView, RuleCard } from "../../../pkg/lambda_diamond.js";
import { Button, Problem } from "../../parts/controls";
import { counted, describe } from "../../platform/messages";
import { type Climb, Tree } from "./tree";

interface BuilderProps {
  view: DraftView | undefined;
  error: string | undefined;
  isFresh: boolean;
  climb: Climb;
  onGoal: (goal: number | undefined) => void;
  /** Gives the text after a rule. It fails with the reason why the rule does not fit. */
  apply: (goal: number, rule: string) => Promise<string>;
  onChange: (text: string) => void;
}

function standingOf({ open, remarks }: DraftView): string {
  if (open.length > 0) return `Choose a rule for the shaded goal. ${counted(open.length, "goal")} to go.`;
  return remarks.length > 0 ? "The derivation is not right yet." : "The derivation is right.";
}

export function Builder({ view, error, isFresh, climb, onGoal, apply, onChange }: BuilderProps): VNode {
  const [considered, setConsidered] = useState<RuleCard>();
  const [refusal, setRefusal] = useState<{ text: string; goal: number; why: string }>();
  /** The texts before and after each rule. Undo never takes back what was typed since. */
  const [changes, setChanges] = useState<[before: string, after: string][]>([]);
  const { text = "", open = [], goal, rules = [], remarks = [] } = view ?? {};
  const [before, after] = changes.at(-1) ?? [];

  async function choose(rule: string): Promise<void> {
    if (!isFresh || goal === undefined) return;
    try {
      const next = await apply(goal, rule);
      setChanges([...changes, [text, next]]);
      setConsidered(undefined);
      setRefusal(undefined);
      onGoal(undefined);
      onChange(next);
    } catch (reason) {
      setRefusal({ text, goal, why: describe(reason) });
    }
  }
  const undo = (): void => {
    setChanges(changes.slice(0, -1));
    onChange(before ?? text);
  };
  const ruleButton = (card: RuleCard): VNode => (
    <button
      key={card.name}
      type="button"
      class="button"
      onClick={({ detail }) => detail > 1 || choose(card.name)}
      onPointerEnter={() => setConsidered(card)}
      onPointerLeave={() => setConsidered(undefined)}
      onFocus={() => setConsidered(card)}
      onBlur={() => setConsidered(undefined)}
    >
      {card.name}
    </button>
  );
  const tools = (
    <>
      <fieldset class="row rule-buttons" aria-label="Rules" aria-busy={!isFresh}>
        {rules.map(ruleButton)}
      </fieldset>
      {open.length > 1 && (
        <Button kind="quiet" onClick={() => onGoal(open[open.indexOf(goal ?? 0) + 1])}>
          Next goal
        </Button>
      )}
      <Button kind="quiet" onClick={undo} disabled={after !== text}>
        Undo
      </Button>
    </>
  );
  const isRefused = refusal?.text === text && refusal.goal === goal;
  return (
    <section class="picture builder" aria-label="Derivation">
      <Tree figure={view?.figure} climb={climb} tools={tools} goal={goal} considered={considered} onChoose={onGoal}>
        <Problem>{error}</Problem>
      </Tree>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it */}
      <div class="standing" role="status" data-testid="derivation-standing" tabIndex={0}>
        <p class={isRefused ? "refused" : undefined}>{isRefused ? refusal.why : view && standingOf(view)}</p>
        {remarks.map(([span, message, isWrong]) => (
          <p key={span[0]} class={isWrong ? "refused" : undefined}>
            <code>{text.slice(...span)}</code> {message}
          </p>
        ))}
      </div>
    </section>
  );
}
