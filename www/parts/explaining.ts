// Words on the parts of a term.

import type { ShownRedex, ShownTerm, Span } from "../../pkg/lambda_diamond.js";

const EXCERPT = 40;

export const BLOCKED = "By value this is no redex yet: its argument is not a value.";

export function excerpt(term: { text: string }, [from, to]: Span): string {
  return to - from > EXCERPT ? `${term.text.slice(from, from + EXCERPT)}…` : term.text.slice(from, to);
}

/** What contracting a redex would do. */
export function explain(term: ShownTerm, redex: ShownRedex): string {
  const [binder, ...uses] = redex.variables;
  if (redex.rule === "δ") return `δ: the rule for ${excerpt(term, redex.span)} applies.`;
  if (redex.rule === "η") return "η: this function only passes its argument on, so the λ can go.";
  if (!redex.argument) return `β: ${excerpt(term, redex.span)} is a redex itself.`;
  const argument = excerpt(term, redex.argument);
  if (!binder || binder[0] < redex.target[1] || /\s/.test(term.text[redex.target[1]] ?? ""))
    return `β: ${argument} is passed to the function.`;
  const name = excerpt(term, binder);
  if (uses.length === 0) return `β: ${name} does not occur, so ${argument} is dropped.`;
  return `β: ${argument} replaces ${name} in ${uses.length === 1 ? "one place" : `${uses.length} places`}.`;
}
