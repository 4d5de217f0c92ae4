// What the diamond and the grid have in common: corners to go to, and edges that open.

import type { ComponentChildren, VNode } from "preact";
import type { Beat, Picture, ShownTerm, Subject } from "../../../pkg/lambda_diamond.js";
import { Canvas, isLink, stepsTo } from "../../canvas/canvas";
import { Graph, PictureChoice } from "../../panels/graph/graph";
import { Panes } from "../../panels/panes";
import { ProofSwitch } from "../../panels/proof/parts";
import { Rows } from "../../panels/rows";
import { Button, Choice, Problem } from "../../parts/controls";
import { copy } from "../../parts/dialog";
import { Term } from "../../parts/term";
import { counted } from "../../platform/messages";
import { ACCENT, OWN_INK } from "../../platform/palette";
import { movesTo } from "../../state/history";
import type { Cue } from "../../state/motion";
import { useQuery } from "../../state/query";
import { fingerprint, outline } from "../../state/reading";
import type { Selection } from "../../state/selection";
import { ask, goTo, select, work } from "../../state/store";

const SIDES = [
  ["steps", "one redex each"],
  ["sets", "a set each"],
  ["branches", "two branches"],
] as const;

/** A document that ends in a conversion opens on it, until the user chooses other sides. */
export const showsConversion = (): boolean =>
  Boolean(outline.value?.hasConversion) && work.value.selection.conversion && work.value.selection.sides === "steps";

export function SideChoice(): VNode {
  const own = outline.value?.hasConversion ? ([["conversion", "the conversion"]] as const) : [];
  const choose = (to: Selection["sides"] | "conversion"): void =>
    select({ sides: to === "conversion" ? "steps" : to, conversion: to === "conversion", edge: null, tile: 0 });
  return (
    <Choice
      label="The two sides"
      options={[...own, ...SIDES]}
      value={showsConversion() ? "conversion" : work.value.selection.sides}
      onChange={choose}
    />
  );
}

/** Says which sides are ours. With two redexes or fewer there is nothing to choose. */
export function suggestion(left: string[] | null, right: string[] | null, term: ShownTerm): string | undefined {
  if (term.redexes.length <= 2 || (left && right)) return undefined;
  return left || right ? `The ${left ? "right" : "left"} side is our suggestion.` : "The two sides are our suggestion.";
}

function OpenEdge({ lead, steps }: { lead: string[]; steps: string[] }): VNode {
  const all = [...lead, ...steps];
  const { value: view, error } = useQuery([all], () =>
    ask("steps", { moves: all, pace: { strategy: "normal", stride: "step" }, maxRows: steps.length }),
  );
  return (
    <section class="edge" aria-label="The edge as single steps">
      <div class="row">
        <b>This edge is {counted(steps.length, "single step")}</b>
        <Button
          kind="chip"
          onClick={async () =>
            copy(await ask("transcript", { moves: all, skip: lead.length, asLatex: true }), "The LaTeX")
          }
        >
          Copy as LaTeX
        </Button>
        <Button kind="chip" onClick={() => select({ edge: null })}>
          Close
        </Button>
      </div>
      <Problem>{error}</Problem>
      {view && (
        <Rows
          rows={view.rows}
          wheres={view.wheres}
          last={<Term term={{ ...view.current, redexes: [], remarks: [] }} />}
        />
      )}
    </section>
  );
}

interface FigureProps {
  /** The node of the history at the top of the picture. */
  top: number;
  view: { picture: Picture; beats: Beat[] } | undefined;
  cue: Cue | undefined;
  isFresh: boolean;
  /** Keeps the picture as it is when one of its corners becomes current. */
  pinned: Partial<Selection>;
  subject: unknown;
  /** The same two sides, for the graph. */
  onGraph: Subject | undefined;
  isShort?: boolean;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Figure({
  top,
  view,
  cue,
  isFresh,
  pinned,
  subject,
  onGraph,
  isShort = false,
  tools,
  children,
}: FigureProps): VNode {
  const { steps, selection, current } = work.value;
  const [from, picture] = [movesTo(steps, top), view?.picture];
  const edge = picture?.spots[selection.edge ?? -1];
  const here = movesTo(steps, current).slice(from.length).join();
  const corner = picture?.spots.find(
    (spot) => !isLink(spot.item) && spot.steps && current !== top && stepsTo(picture, spot).join() === here,
  );
  const choice = <PictureChoice own={selection.sides === "branches" ? "tiling" : "diamond"} />;
  const canvas =
    selection.overGraph && onGraph ? (
      <Graph subject={onGraph} tools={() => choice} />
    ) : (
      <>
        <Canvas
          tools={[choice, tools]}
          picture={picture}
          subject={JSON.stringify([fingerprint.value, top, subject])}
          cue={cue}
          beats={view?.beats}
          marks={[edge, corner].flatMap((spot) => (spot ? [spot.item, isLink(spot.item) ? OWN_INK : ACCENT, 0] : []))}
          onSpot={(spot, shown) =>
            isFresh &&
            (isLink(spot.item) ? select({ edge: shown.spots.indexOf(spot) }) : goTo(top, stepsTo(shown, spot), pinned))
          }
        />
        <p class="legend">Solid arrows are given, and the theorem provides the dashed ones. Click one for its steps.</p>
      </>
    );
  return (
    <Panes about="However two reductions part, they can meet again." picture={canvas} isShort={isShort && !edge}>
      <ProofSwitch />
      <SideChoice />
      {children}
      {picture && edge?.steps && (
        <OpenEdge lead={[...from, ...stepsTo(picture, { ...edge, steps: [] })]} steps={edge.steps} />
      )}
    </Panes>
  );
}
