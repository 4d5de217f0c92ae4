// Asks the engine for the graph: grows it, then fetches its picture if that has changed.

import { useRef, useState } from "preact/hooks";
import type { Fact, GraphView, Near, Route, Trace } from "../../../pkg/lambda_diamond.js";
import { pictureRoom } from "../../canvas/room";
import { countOf, inSlices } from "../../engine/slices";
import { Stopped } from "../../platform/messages";
import { branchEnds, movesTo } from "../../state/history";
import { type Query, useQuery } from "../../state/query";
import { ask, engine, moves, select, work } from "../../state/store";
import { paceOf } from "../../state/work";

const LEAST_PATIENCE_MS = 30;
const MOST_PATIENCE_MS = 300;

/** Routes that start after some moves of the history. */
export interface Overlay {
  from: string[];
  routes: Route[];
}

export interface DrawnGraph {
  view: GraphView;
  facts: Fact[];
  near: Near | undefined;
  /** Counts the layouts that began afresh, rather than round the nodes that were drawn. */
  layouts: number;
  /** The user's own branch. */
  own: Trace;
  routes: { name: string; links: number[] }[];
}

export function useGraph(overlay: Overlay | undefined): Query<DrawnGraph> & { tidy: () => Promise<void> } {
  const room = pictureRoom.value;
  const { steps, selection, settings } = work.value;
  const { graphSize, layout, strategies } = selection;
  const [branch, lacking] = [moves.value, selection.lacking && settings.passing === "name"];
  const known = useRef<{ view: GraphView; layouts: number }>(undefined);
  const patience = useRef(LEAST_PATIENCE_MS);

  const [tidyings, setTidyings] = useState(0);
  const tidy = async (): Promise<void> => {
    await ask("forgetPlaces", undefined);
    setTidyings(tidyings + 1);
  };

  const pace = paceOf(settings);
  const query = useQuery(
    [pace, room, branch, graphSize, layout, strategies, lacking, overlay, tidyings],
    async (_cue, isStale) => {
      // The new term is painted first, and quick clicks must not wait in line behind a slow picture.
      await new Promise((resolve) => setTimeout(resolve, known.current ? patience.current : 0));
      if (isStale()) throw new Stopped();
      const start = performance.now();
      const session = engine();
      const stoppedAt = await inSlices(countOf("term"), () => session.ask("growGraph", graphSize));
      if (stoppedAt !== undefined && work.peek().selection.graphSize === graphSize) select({ graphSize: stoppedAt });
      const { from, routes } = overlay ?? {
        from: [],
        routes: await Promise.all(strategies.map((name) => ask("strategyRoute", name))),
      };
      const {
        view = known.current?.view,
        traces,
        facts,
        near,
      } = await session.ask("graph", {
        // Once the graph has been along a branch it stays so.
        branches: known.current
          ? []
          : branchEnds(steps)
              .slice(-50)
              .map((end) => movesTo(steps, end)),
        routes: [
          [branch, 0],
          ...routes.map((route): [string[], number] => [[...from, ...route.steps], from.length + route.skip]),
        ],
        byForce: layout === "force",
        lacking,
        pace,
        room,
        hasPicture: known.current !== undefined,
      });
      // The first picture waits for the engine to warm up, so its time says little about the next.
      const drawingMs = known.current ? performance.now() - start : 0;
      patience.current = Math.min(MOST_PATIENCE_MS, LEAST_PATIENCE_MS + 2 * drawingMs);
      const [own, ...others] = traces;
      if (!view || !own) throw new Error("The graph could not be drawn.");
      const layouts = (known.current?.layouts ?? 0) + (view.grown || view === known.current?.view ? 0 : 1);
      known.current = { view, layouts };
      return {
        view,
        facts,
        near,
        layouts,
        own,
        routes: routes.map(({ name }, at) => ({ name, links: others[at]?.links ?? [] })),
      };
    },
  );
  return { ...query, tidy };
}
