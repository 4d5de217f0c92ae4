// The Reduce view: the steps beside the graph, the syntax tree or the Tromp diagram.

import type { VNode } from "preact";
import { Canvas } from "../../canvas/canvas";
import { Graph, needsHeight } from "../../panels/graph/graph";
import { Panes } from "../../panels/panes";
import { cuedMoves, lit, useSteps } from "../../panels/steps/query";
import { placeOfSteps, StepList } from "../../panels/steps/steps";
import { Button, Choice, named, Problem } from "../../parts/controls";
import { ACCENT } from "../../platform/palette";
import { useQuery } from "../../state/query";
import { outline } from "../../state/reading";
import { ask, goTo, moves, select, work } from "../../state/store";
import { ByHand, DrawItYourself } from "./by-hand";
import { PICTURES } from "./definition";

function TermPicture({ asDiagram, menu }: { asDiagram: boolean; menu: VNode }): VNode {
  const branch = moves.value;
  const { value, error, isFresh, cue } = useQuery([branch, asDiagram], async (due) => {
    const cued = cuedMoves(due);
    // This lets the text ask first, so that the browser lays it out while the engine draws.
    await Promise.resolve();
    return Promise.all([
      ask("termPicture", { moves: branch, asDiagram }),
      cued && ask("termBeats", { moves: cued, asDiagram }),
    ]);
  });
  const [picture, beats] = value ?? [];
  const litSpot = picture?.spots.find((spot) => spot.steps?.[0] === lit.value);
  return (
    <Canvas
      menu={menu}
      picture={picture}
      subject={picture?.summary ?? ""}
      cue={beats?.length ? cue : undefined}
      beats={beats}
      marks={litSpot ? [litSpot.item, ACCENT, 1] : []}
      onSpot={(spot) => isFresh && goTo(work.peek().current, spot.steps)}
      onHover={(item) => {
        lit.value = picture?.spots.find((spot) => spot.item === item)?.steps?.[0];
      }}
    >
      <Problem>{error}</Problem>
    </Canvas>
  );
}

function Steps(): VNode {
  const steps = useSteps();
  const { picture } = work.value.selection;
  const menu = (
    <Choice
      label="Kind of picture"
      options={named(PICTURES)}
      value={picture}
      onChange={(to) => select({ picture: to })}
    />
  );
  const toDrawing = outline.value?.hasGraph ? (
    <Button kind="quiet" onClick={() => select({ wholeGraph: null })}>
      Back to your drawing
    </Button>
  ) : (
    <DrawItYourself />
  );
  const place = picture === "graph" && !needsHeight.value ? placeOfSteps(steps) : "beside";
  return (
    <Panes
      isShort={place !== "beside"}
      picture={
        picture === "graph" ? (
          <Graph menu={menu} tools={() => toDrawing} />
        ) : (
          <TermPicture asDiagram={picture === "diagram"} menu={menu} />
        )
      }
    >
      <StepList steps={steps} isAlone={place === "alone above"} />
    </Panes>
  );
}

export function View(): VNode {
  const { wholeGraph, picture } = work.value.selection;
  return outline.value?.hasGraph && wholeGraph === null && picture === "graph" ? <ByHand /> : <Steps />;
}
