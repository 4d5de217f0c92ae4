// A derivation as a tree whose premises fold away.

import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Proof } from "../../pkg/lambda_diamond.js";
import { download } from "../platform/files";
import { select, work } from "../state/store";
import { Button } from "./controls";
import { copy } from "./dialog";

const OPEN_LEVELS = 3;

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

export function ProofTree({ proof, openLevels = OPEN_LEVELS }: { proof: Proof; openLevels?: number }): VNode {
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it */}
      <section class="proof" aria-label="Derivation" tabIndex={0}>
        <Inference proof={proof} at={0} openLevels={openLevels} />
      </section>
      <div class="row">
        <Button onClick={() => copy(proof.latex, "The derivation’s LaTeX")}>Copy as LaTeX</Button>
        <Button onClick={() => download("derivation.tex", proof.latex)}>Save as LaTeX</Button>
      </div>
    </>
  );
}
