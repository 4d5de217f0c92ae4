// The reduction graph, with the user's path or a theorem on it.

import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Near, Spot, Subject } from "../../../pkg/lambda_diamond.js";
import { Canvas, type CanvasProps, isLink } from "../../canvas/canvas";
import type { Legend } from "../../canvas/stage";
import { Button, Choice, named, Problem, Select } from "../../parts/controls";
import { MAX_GRAPH_SIZE } from "../../platform/limits";
import { ACCENT, colour, OWN_INK, TEXT } from "../../platform/palette";
import { lineage } from "../../state/history";
import { fromCurrent } from "../../state/jobs";
import { perform } from "../../state/motion";
import { ask, goTo, inTurn, select, work } from "../../state/store";
import { lit } from "../steps/query";
import { Facts, Peek } from "./facts";
import { LAYOUTS } from "./fields";
import { flip, flipAt, useTileKeys } from "./flips";
import { AddOverlay, Key } from "./overlays";
import { type DrawnGraph, useGraph } from "./query";
import { pointedStep } from "./why";
import "./style.css";

/** The terms of a larger graph are dots, and it is as high as it is wide. */
const MOST_IN_ROWS = 24;
/** Whether the graph gains more from the whole height of the page than from its whole width. */
export const needsHeight = signal(false);

function goToItem(item: number, asksWhy = false): void {
  void inTurn(() =>
    fromCurrent(
      (session, branch) => session.ask("wayTo", { moves: branch, item }),
      ({ keep, steps }, node) =>
        goTo(lineage(work.peek().steps, node)[keep] ?? 0, steps, asksWhy ? { why: keep + steps.length } : {}),
    ),
  );
}

/** Link n of a picture is item 2n + 1. */
const familyOf = ({ families }: DrawnGraph, link: number | undefined): number | undefined =>
  link !== undefined && isLink(link) ? families[(link - 1) / 2] : undefined;

/** Whether an item is a term or a step of the graph, and not a ghost or something laid over it. */
const isOwn = ({ view, families }: DrawnGraph, item: number): boolean =>
  isLink(item) ? view.isLarge || (item - 1) / 2 < families.length : item / 2 < view.nodes;

/** Colours belong to redexes, except in a large graph, whose edges have none. */
const routeInk = ({ view }: DrawnGraph, lane: number): number => (view.isLarge ? colour(lane) : TEXT);

/** While a redex or an edge is pointed at, its whole family is bold in place of the path. */
function marksOf(graph: DrawnGraph, hovered: number | undefined): number[] {
  const { bold, routes, current, onward, families, flips } = graph;
  const litLink = onward.find(([, path]) => path === lit.value)?.[0];
  const family = familyOf(graph, litLink ?? hovered);
  const kin = families.flatMap((other, link) => (other === family ? [2 * link + 1] : []));
  const marks = (family === undefined ? bold : kin).flatMap((link) => [link, graph.view.isLarge ? ACCENT : OWN_INK, 0]);
  if (litLink !== undefined && family === undefined) marks.push(litLink, ACCENT, 0);
  marks.push(...routes.flatMap(({ links }, at) => links.flatMap((link) => [link, routeInk(graph, at + 1), at + 1])));
  const tile = flipAt(flips, hovered);
  if (tile) marks.push(tile.tile, OWN_INK, 0, tile.handle, ACCENT, 1);
  if (current !== undefined) marks.push(current, ACCENT, 0);
  return marks;
}

function nearMarks({ current, onward }: Near): number[] {
  const litLink = onward.find(([, path]) => path === lit.value);
  return [...(litLink ? [litLink[0], OWN_INK, 0] : []), current, ACCENT, 0];
}

function goToSpot({ picture, ways }: Near, spot: Spot): void {
  const [keep = 0, move] = ways[picture.spots.indexOf(spot)] ?? [];
  const { steps, current } = work.peek();
  goTo(lineage(steps, current)[keep] ?? 0, move === undefined ? [] : [move]);
}

function grow(size: number): void {
  perform({ name: "growth", beats: 1 }, () => select({ graphSize: Math.min(size, MAX_GRAPH_SIZE), wholeGraph: true }));
}

interface GraphProps {
  /** A theorem to show on it. Without one it shows the user's path. */
  subject?: Subject | undefined;
  /** Is given how many stages the theorem's picture has. */
  tools?: (stages: number) => ComponentChildren;
  menu?: ComponentChildren;
}

export function Graph({ subject, tools, menu }: GraphProps): VNode {
  const { value: graph, error, isFresh, cue, tidy } = useGraph(subject);
  const [hovered, setHovered] = useState<number>();
  const { selection } = work.value;
  const { view, routes = [] } = graph ?? {};

  // What is laid over the graph, or asked of its layout, is about the whole of it.
  const isAboutWhole =
    routes.length > 0 || selection.lacking || selection.graphSize > 0 || selection.layout === "force";
  const wantsWhole = selection.wholeGraph ?? isAboutWhole;
  const near = wantsWhole ? undefined : graph?.near;
  const flips = (isFresh && !near && graph?.flips) || [];
  const pointedTile = flipAt(flips, hovered);
  useTileKeys(flips, pointedTile, setHovered);

  const isTall = !near && (view?.nodes ?? 0) > MOST_IN_ROWS;
  useLayoutEffect(() => {
    if (view) needsHeight.value = isTall;
  }, [view, isTall]);

  const isOnEdge = hovered !== undefined && isLink(hovered) && !near && graph && isOwn(graph, hovered);
  useLayoutEffect(() => {
    pointedStep.value = isOnEdge ? () => goToItem(hovered, true) : undefined;
    return () => {
      pointedStep.value = undefined;
    };
  });

  const legend: Legend = routes.map(({ name }, at) => [name, at + 1]);
  if (view?.hasGhosts) legend.push(["no step by value", 0]);

  const hover = (item: number | undefined): void => {
    setHovered(item);
    lit.value = (near ?? graph)?.onward.find(([link]) => link === item)?.[1];
  };
  const choose = (item: number): void => {
    const tile = flipAt(flips, item);
    if (tile) flip(tile);
    else if (graph && isOwn(graph, item)) goToItem(item);
  };
  const dragOnto = (item: number, isDropped: boolean): boolean => {
    const tile = flips.find(({ across }) => across.includes(item)) ?? (isDropped ? flipAt(flips, item) : undefined);
    if (tile) flip(tile);
    return tile !== undefined;
  };
  const wholeProps: CanvasProps = {
    picture: view?.picture,
    subject: String(view?.layout),
    holdCamera: view?.isGrown && view.isLarge && wantsWhole,
    marks: graph ? marksOf(graph, hovered) : [],
    legend,
    follow: graph?.current,
    onItem: choose,
    isItem: (item) => (graph ? isOwn(graph, item) || flipAt(graph.flips, item) !== undefined : false),
    drag: graph?.flips.length ? { items: graph.grips, onto: dragOnto } : undefined,
    fetchLabels: (nodes) => ask("graphLabels", [...nodes]),
    fetchTerms: () => ask("graphTerms", undefined),
  };
  const nearProps = (part: Near, scene: Uint8Array): CanvasProps => ({
    picture: part.picture,
    subject: JSON.stringify(part.ways),
    whole: { scene, place: graph?.current, onShow: () => select({ wholeGraph: true }) },
    marks: nearMarks(part),
    onSpot: (spot) => isFresh && goToSpot(part, spot),
  });

  const canGrow = !subject && view && !view.complete && !view.limit && view.nodes < MAX_GRAPH_SIZE;
  const allTools = (
    <>
      {tools?.(graph?.stages ?? 0)}
      {canGrow && (
        <>
          <Button label="More of the graph" onClick={() => grow(2 * view.nodes + 4)}>
            More
          </Button>
          <Button label="All of the graph" onClick={() => grow(MAX_GRAPH_SIZE)}>
            All
          </Button>
        </>
      )}
      {wantsWhole && graph?.near && (
        <Button onClick={() => select({ wholeGraph: false })}>Round the current term</Button>
      )}
    </>
  );
  const listed = (isFresh && graph?.listedFlips) || [];
  const options = (
    <>
      {menu}
      {!subject && <AddOverlay />}
      {listed.length > 0 && (
        <Select
          label="Flip a tile"
          options={[[-1, "Flip a tile…"], ...listed.map(([text], nth) => [nth, text] as const)]}
          value={-1}
          onChange={(nth) => listed[nth] && goTo(0, listed[nth][1])}
        />
      )}
      {view?.isLarge && (
        <Choice
          label="Layout"
          options={named(LAYOUTS)}
          value={selection.layout}
          onChange={(layout) => select({ layout, wholeGraph: true })}
        />
      )}
      {view?.isGrown && !near && (
        <div class="row">
          <Button onClick={tidy}>Tidy</Button>
        </div>
      )}
    </>
  );
  const shown = near && view ? nearProps(near, view.picture.scene) : wholeProps;
  const isPeeking =
    hovered !== undefined && !near && graph && isOwn(graph, hovered) && (isLink(hovered) || view?.isLarge);
  const caption = near && listed.length === 0 ? undefined : (pointedTile?.text ?? graph?.caption);
  return (
    <>
      <Canvas {...shown} tools={allTools} menu={options} cue={cue} onHover={hover}>
        <Problem>{error}</Problem>
      </Canvas>
      {legend.length > 0 && !near && !subject && <Key legend={legend} isChosen isColoured={view?.isLarge} />}
      <div class={subject ? "under-graph of-theorem" : "under-graph"}>
        <div class="graph-caption" role="status" data-testid="graph-caption">
          {caption}
          {legend.length > 0 && subject && <Key legend={legend} isChosen={false} isColoured={view?.isLarge} />}
        </div>
        {!subject && (graph ? <Facts graph={graph} /> : <div class="facts" />)}
        {isPeeking && <Peek item={hovered} />}
      </div>
    </>
  );
}

/** Chooses between a theorem's own picture, the graph, and perhaps its derivation. */
export function PictureChoice({ own, hasDerivation = false }: { own: string; hasDerivation?: boolean }): VNode {
  const { overGraph, derivation } = work.value.selection;
  const last = hasDerivation ? named(["derivation"]) : [];
  return (
    <Choice
      label="Kind of picture"
      options={[["own", own], ["graph", "on the graph"], ...last]}
      value={overGraph ? "graph" : derivation && hasDerivation ? "derivation" : "own"}
      onChange={(to) => select({ overGraph: to === "graph", derivation: to === "derivation" })}
    />
  );
}
