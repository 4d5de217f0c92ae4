// A term that tells the type of the part that is pointed at.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Span, TypedTerm } from "../../../pkg/lambda_diamond.js";
import { excerpt } from "../../parts/explaining";

const covers = (span: Span | undefined, at: number): boolean => span !== undefined && span[0] <= at && at < span[1];

export function Pointable({ term }: { term: TypedTerm }): VNode {
  const [pointed, setPointed] = useState<{ term: TypedTerm; at: number }>();
  const { text, parts, marked } = term;
  const at = pointed?.term === term ? pointed.at : -1;
  const [span, type] = parts[at] ?? [];
  const edges = [...new Set([0, text.length, ...parts.flatMap(([edge]) => edge)])].sort((a, b) => a - b);
  const isTyped = parts[0]?.[1] !== undefined;
  const point = (start: number): void => setPointed({ term, at: parts.findLastIndex(([part]) => covers(part, start)) });
  const move = (event: KeyboardEvent): void => {
    const by = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (by === undefined) return;
    event.preventDefault();
    setPointed({ term, at: (Math.max(at, -by) + by + parts.length) % parts.length });
  };
  return (
    <div>
      {/* biome-ignore lint/a11y: the arrow keys go from part to part, and the status below tells of each */}
      <div
        class="typed-term"
        role="group"
        aria-label="The term’s parts, by the arrow keys"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys need it
        tabIndex={0}
        onKeyDown={move}
      >
        {edges.slice(0, -1).map((start, nth) => (
          <span
            key={start}
            class={`${covers(marked, start) ? "marked " : ""}${isTyped && covers(span, start) ? "pointed" : ""}`}
            onPointerOver={() => point(start)}
          >
            {text.slice(start, edges[nth + 1])}
          </span>
        ))}
      </div>
      {isTyped && (
        <p class="part-type" role="status" data-testid="part-type">
          {span && type ? <code>{`${excerpt(term, span)} : ${type}`}</code> : "Point at a part to see its type."}
        </p>
      )}
    </div>
  );
}
