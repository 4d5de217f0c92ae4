// Asks the engine for the graph: grows it, then fetches its picture if that has changed.

import { useRef, useState } from "preact/hooks";
import type { GraphAnswer, GraphView, Subject } from "../../../pkg/lambda_diamond.js";
import { pictureRoom } from "../../canvas/room";
import { countOf, inSlices } from "../../engine/slices";
import { Stopped } from "../../platform/messages";
import { branchEnds, movesTo } from "../../state/history";
import { type Query, usePicture } from "../../state/query";
import { ask, engine, moves, revision, select, work } from "../../state/store";
import { paceOf } from "../../state/work";

/** After a step, the new term has the page to itself for this long. */
const AFTER_STEP_MS = 30;
const MOST_PATIENCE_MS = 300;
/** Of the history's branches, the graph takes in only the latest. */
const MOST_BRANCHES = 50;

export type DrawnGraph = GraphAnswer & { view: GraphView };

export const latestBranches = (): string[][] => {
  const { steps } = work.peek();
  return branchEnds(steps)
    .slice(-MOST_BRANCHES)
    .map((end) => movesTo(steps, end));
};

/** The steps that lie ahead are no other way to the same term, even if they come back to it. */
const goesOn = (other: string[], branch: string[]): boolean => branch.every((move, nth) => move === other[nth]);

/** Without a subject, the picture is about the user's own path. */
export function useGraph(subject: Subject | undefined): Query<DrawnGraph> & { tidy: () => Promise<void> } {
  const room = pictureRoom.value;
  const { selection, settings } = work.value;
  const { graphSize, layout } = selection;
  const strategies = subject ? [] : selection.strategies;
  const [branch, lacking] = [moves.value, selection.lacking && settings.passing === "name"];
  const known = useRef<GraphView>(undefined);
  const drawn = useRef({ revision: revision.peek(), ms: 0 });

  const [tidyings, setTidyings] = useState(0);
  const tidy = async (): Promise<void> => {
    await ask("forgetPlaces", undefined);
    setTidyings(tidyings + 1);
  };

  const pace = paceOf(settings);
  const query = usePicture(
    room,
    [pace, branch, graphSize, layout, strategies, lacking, subject, tidyings],
    async (_cue, isStale) => {
      // Quick clicks and keys must not wait in line behind a slow picture.
      const isSameDocument = known.current && drawn.current.revision === revision.peek();
      const patience = Math.min(MOST_PATIENCE_MS, (isSameDocument ? AFTER_STEP_MS : 0) + 2 * drawn.current.ms);
      await new Promise((resolve) => setTimeout(resolve, patience));
      if (isStale()) throw new Stopped();
      const start = performance.now();
      const session = engine();
      const stoppedAt = await inSlices(countOf("term"), () => session.ask("growGraph", graphSize));
      if (stoppedAt !== undefined && work.peek().selection.graphSize === graphSize) select({ graphSize: stoppedAt });
      const others = latestBranches();
      const answer = await session.ask("graph", {
        // Once the graph has been along a branch it stays so.
        branches: known.current ? [] : others,
        moves: branch,
        subject: subject ?? { about: "history", others: others.filter((other) => !goesOn(other, branch)) },
        strategies,
        byForce: layout === "force",
        lacking,
        pace,
        room,
        hasPicture: known.current !== undefined,
      });
      // The first picture waits for the engine to warm up, so its time says little about the next.
      drawn.current = { revision: revision.peek(), ms: known.current ? performance.now() - start : 0 };
      const view = answer.view ?? known.current;
      if (!view) throw new Error("The graph could not be drawn.");
      known.current = view;
      return { ...answer, view };
    },
  );
  return { ...query, tidy };
}
