// A term as plain text, for a page that has no engine.

import type { VNode } from "preact";
import type { Quoted } from "./protocol";

export function QuotedTerm({ term: { text, span } }: { term: Quoted }): VNode {
  if (!span) return <code>{text}</code>;
  return (
    <code>
      {text.slice(0, span[0])}
      <u>{text.slice(...span)}</u>
      {text.slice(span[1])}
    </code>
  );
}

export const letterOf = (nth: number): string => String.fromCharCode("A".charCodeAt(0) + nth);
