// A rule as the paper prints it, and what its letters stand for in one inference.

import type { VNode } from "preact";
import type { Formula, RuleCard, Span } from "../../../pkg/lambda_diamond.js";
import { exceptionsIn } from "../../parts/typesetting";

export function SetFormula({ formula, marked }: { formula: Formula; marked?: Span | undefined }): VNode {
  const looks: [Span, string][] = [
    ...exceptionsIn(formula).map(({ span, setting }): [Span, string] => [span, setting]),
    ...formula.coloured.map(([span, colour]): [Span, string] => [span, `toned tone-${colour}`]),
  ];
  for (const { index } of formula.text.matchAll(/(?<=[⇒⇛]_)[a-z]/g))
    looks.push([[index - 1, index], "unseen"], [[index, index + 1], "lowered"]);
  if (marked) looks.push([marked, "lit"]);
  const edges = [...new Set([0, ...looks.flatMap(([span]) => span)])].sort((a, b) => a - b);
  const classAt = (at: number): string =>
    looks.flatMap(([[from, to], name]) => (from <= at && at < to ? [name] : [])).join(" ");
  return (
    <span class="formula">
      {edges.map((start, nth) => (
        <span key={start} class={classAt(start)}>
          {formula.text.slice(start, edges[nth + 1])}
        </span>
      ))}
    </span>
  );
}

const setAll = (formulas: Formula[]): VNode[] =>
  formulas.map((formula, nth) => <SetFormula key={nth} formula={formula} />);

export function Card({ card }: { card: RuleCard }): VNode {
  return (
    <div class="card" data-testid="rule-card">
      <div class="schema">
        <div class="premises">{setAll(card.premises)}</div>
        <SetFormula formula={card.conclusion} />
        <b>{card.name}</b>
      </div>
      <div class="letters">{setAll([...card.remarks, ...card.values])}</div>
    </div>
  );
}
