// A derivation on the canvas. Under it stands the rule of the judgement that is pointed at.

import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Figure, RuleCard } from "../../../pkg/lambda_diamond.js";
import { Canvas } from "../../canvas/canvas";
import { Button, Item } from "../../parts/controls";
import { copy } from "../../parts/dialog";
import { download } from "../../platform/files";
import { ACCENT } from "../../platform/palette";
import { Card, SetFormula } from "./card";
import "./style.css";

/** The judgements that a picture has stood on, since it was last about something else. */
export interface Climb {
  foot: number | undefined;
  up: (at: number) => void;
  down: () => void;
}

export function useClimb(subject: string): Climb {
  const [climbed, setClimbed] = useState({ subject, feet: [] as number[] });
  const feet = climbed.subject === subject ? climbed.feet : [];
  return {
    foot: feet.at(-1),
    up: (at) => setClimbed({ subject, feet: [...feet, at] }),
    down: () => setClimbed({ subject, feet: feet.slice(0, -1) }),
  };
}

interface TreeProps {
  figure: Figure | undefined;
  climb: Climb;
  tools?: ComponentChildren;
  /** While a derivation is built: the goal at hand, a rule that is being considered, and a choice of goal. */
  goal?: number | undefined;
  considered?: RuleCard | undefined;
  onChoose?: (at: number) => void;
  children?: ComponentChildren;
}

export function Tree({ figure, climb, tools, goal, considered, onChoose, children }: TreeProps): VNode {
  const [pointed, setPointed] = useState<number>();
  const [kept, setKept] = useState<number>();
  const { judgements = [], latex = "" } = figure ?? {};
  const nodeOf = (at: number | undefined): number => judgements.findIndex((judgement) => judgement.at === at);
  // Node n of a picture is item 2n.
  const atHand = nodeOf(goal ?? kept);
  const shown = judgements[pointed === undefined ? Math.max(atHand, 0) : pointed / 2];
  const card = considered ?? shown?.card;
  const choose = (item: number): void => {
    const judgement = judgements[item / 2];
    if (!judgement) return;
    setKept(judgement.at);
    if (judgement.isFolded) climb.up(judgement.at);
    else onChoose?.(judgement.at);
  };
  const menu = (
    <>
      <Item onClick={() => copy(latex, "The derivation’s LaTeX")}>Copy as bussproofs</Item>
      <Item onClick={() => download("derivation.tex", latex)}>Save as bussproofs</Item>
    </>
  );
  return (
    <>
      <Canvas
        picture={figure?.picture}
        subject={figure?.picture.spots[0]?.text ?? ""}
        tools={
          <>
            {tools}
            {climb.foot !== undefined && <Button onClick={climb.down}>Back down</Button>}
          </>
        }
        menu={figure && menu}
        marks={atHand < 0 ? [] : [2 * atHand, ACCENT, 0]}
        onSpot={(spot) => choose(spot.item)}
        onHover={setPointed}
      >
        {children}
      </Canvas>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it */}
      <section class="under-tree" aria-label="The rule" tabIndex={0}>
        {card && <Card card={card} />}
        <p class="status">
          {figure?.term && shown?.part ? (
            <>
              Its place in the term: <SetFormula formula={figure.term} marked={shown.part} />
            </>
          ) : (
            goal === undefined && figure?.picture.summary
          )}
        </p>
      </section>
    </>
  );
}
