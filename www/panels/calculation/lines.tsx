// A chain of equations, each with the clause that gives it.

import type { VNode } from "preact";
import type { ShownLine } from "../../../pkg/lambda_diamond.js";
import { Button } from "../../parts/controls";
import { Words } from "../../parts/prose";
import { Term } from "../../parts/term";
import "./style.css";

interface LinesProps {
  lines: ShownLine[];
  /** Takes the part that a line begins on in one stride, or line by line again. */
  onStride?: (line: number) => void;
}

export function Lines({ lines, onStride }: LinesProps): VNode {
  const line = ({ sign, term, clause, condition, stride }: ShownLine, at: number): VNode => (
    <li key={at} class={sign === "≠" ? "fails" : undefined}>
      <span class="arrow">{sign}</span>
      <Term term={term} />
      <small class="clause">
        <b>{clause}</b>
        {condition.length > 0 && (
          <span class="condition">
            : <Words text={condition} />
          </span>
        )}
        {stride && onStride && (
          <span class={stride[1] ? "stride taken" : "stride"}>
            <Button kind="chip" onClick={() => onStride(stride[0])}>
              {stride[1] ? "line by line" : "in one stride"}
            </Button>
          </span>
        )}
      </small>
    </li>
  );
  return <ol class="equations">{lines.map(line)}</ol>;
}
