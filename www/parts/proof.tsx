// A derivation as a tree whose premises fold away.

import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Proof } from "../../pkg/lambda_diamond.js";
import { download } from "../platform/files";
import { select, work } from "../state/store";
import { Button } from "./controls";
import { copy } from "./dialog";

const OPEN_LEVELS = 3;
/** A tree with fewer says too little. */
const LEAST_OPEN_LEVELS = 2;

function Inference({ proof, at, openLevels }: { proof: Proof; at: number; openLevels: number }): VNode {
  const [isOpen, setOpen] = useState(openLevels > 0);
  const inference = proof.inferences[at];
  if (!inference) return <div class="inference">⋮</div>;
  const { rule, note, conclusion, premises } = inference;
  return (
    <div class="inference">
      <div class="premises">
        {isOpen
          ? premises.map((premise) => (
              <Inference key={premise} proof={proof} at={premise} openLevels={openLevels - 1} />
            ))
          : premises.length > 0 && "⋮"}
      </div>
      <div class="conclusion">{conclusion}</div>
      {premises.length === 0 ? (
        <span class="rule">
          <b>{rule}</b> {note}
        </span>
      ) : (
        <button type="button" class="rule" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <b>{rule}</b> {note}
        </button>
      )}
    </div>
  );
}

interface DerivationProps {
  title: string;
  proof: Proof;
  children?: ComponentChildren;
}

export function Derivation({ title, proof, children }: DerivationProps): VNode {
  return (
    <details
      open={work.value.selection.derivation}
      onToggle={(event) => select({ derivation: event.currentTarget.open })}
    >
      <summary>{title}</summary>
      {children}
      <ProofTree proof={proof} />
    </details>
  );
}

/** A tree that is too wide folds its upper levels. If that is not enough it becomes an outline, whose lines can break. */
function FittedTree({ proof, openLevels }: { proof: Proof; openLevels: number }): VNode {
  const frame = useRef<HTMLElement>(null);
  const [fitting, setFitting] = useState(openLevels);
  const isOutline = fitting < LEAST_OPEN_LEVELS;
  const levels = isOutline ? openLevels : fitting;
  useLayoutEffect(() => {
    const isTooWide = frame.current && frame.current.scrollWidth > frame.current.clientWidth;
    if (isTooWide && !isOutline) setFitting(fitting - 1);
  }, [fitting, isOutline]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it
    <section ref={frame} class={isOutline ? "proof outline" : "proof"} aria-label="Derivation" tabIndex={0}>
      <Inference key={levels} proof={proof} at={0} openLevels={levels} />
    </section>
  );
}

export function ProofTree({ proof, openLevels = OPEN_LEVELS }: { proof: Proof; openLevels?: number }): VNode {
  return (
    <>
      <FittedTree key={proof.latex} proof={proof} openLevels={openLevels} />
      <div class="row">
        <Button onClick={() => copy(proof.latex, "The derivation’s LaTeX")}>Copy as LaTeX</Button>
        <Button onClick={() => download("derivation.tex", proof.latex)}>Save as LaTeX</Button>
      </div>
    </>
  );
}
