// The reduction graph, with the user's path and any other routes laid over it.

import type { ComponentChildren, VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Near, ShownTerm, Spot } from "../../../pkg/lambda_diamond.js";
import { Canvas, type CanvasProps } from "../../canvas/canvas";
import type { Legend } from "../../canvas/stage";
import { Button, Check, Choice, named, Problem } from "../../parts/controls";
import { Term, toggled } from "../../parts/term";
import { MAX_GRAPH_SIZE } from "../../platform/limits";
import { counted } from "../../platform/messages";
import { ACCENT, COLOURS, colourInk, TEXT } from "../../platform/palette";
import { lineage } from "../../state/history";
import { fromCurrent } from "../../state/jobs";
import { perform } from "../../state/motion";
import { useQuery } from "../../state/query";
import { ask, goTo, inTurn, select, work } from "../../state/store";
import { STRATEGIES } from "../../state/work";
import { lit } from "../steps/query";
import { LAYOUTS } from "./fields";
import { Key } from "./key";
import { type DrawnGraph, type Overlay, useGraph } from "./query";
import "./style.css";

function goToItem(item: number): void {
  void inTurn(() =>
    fromCurrent(
      (session, branch) => session.ask("wayTo", { moves: branch, item }),
      ({ keep, steps }, node) => goTo(lineage(work.peek().steps, node)[keep] ?? 0, steps),
    ),
  );
}

function Overlays(): VNode {
  const { selection, settings } = work.value;
  return (
    <>
      <h2>Paths of up to six strategies</h2>
      {STRATEGIES.map((name) => (
        <Check
          key={name}
          checked={selection.strategies.includes(name)}
          onChange={() => select({ strategies: toggled(selection.strategies, name).slice(-COLOURS), wholeGraph: null })}
        >
          {name}
        </Check>
      ))}
      {settings.passing === "name" && (
        <>
          <h2>By value</h2>
          <Check checked={selection.lacking} onChange={(lacking) => select({ lacking, wholeGraph: null })}>
            Edges that it lacks
          </Check>
        </>
      )}
    </>
  );
}

function Facts({ graph: { view, facts } }: { graph: DrawnGraph }): VNode {
  const isFull = view.nodes >= MAX_GRAPH_SIZE;
  const limit =
    view.limit ??
    (isFull && !view.complete ? `The picture takes graphs of up to ${counted(MAX_GRAPH_SIZE, "term")}.` : undefined);
  return (
    <div class="facts" data-testid="graph-facts">
      <dl>
        {facts.map(({ name, value, isTerm }) => (
          <div key={name}>
            <dt>{name}</dt> <dd class={isTerm ? "formula" : undefined}>{value}</dd>
          </div>
        ))}
      </dl>
      {limit && <p class="note">{limit} What was found is kept.</p>}
    </div>
  );
}

function Peek({ item }: { item: number }): VNode | null {
  const { value: term } = useQuery([item], () => ask("graphItem", item));
  return term ? (
    <div class="peek">
      <Term term={term} />
    </div>
  ) : null;
}

function marksOf(
  { own, routes }: DrawnGraph,
  term: ShownTerm | undefined,
  withOwn: boolean,
  lacking: boolean,
): number[] {
  const marks: number[] = [];
  const colours = new Map(term?.redexes.map(({ path, colour }) => [path, colour]));
  for (const [link, path] of own.onward) {
    const colour = colours.get(path);
    if (path === lit.value) marks.push(link, ACCENT, 0);
    else if (colour !== undefined && routes.length === 0 && !lacking) marks.push(link, colourInk(colour), 0);
  }
  if (withOwn) marks.push(...own.links.flatMap((link) => [link, TEXT, 0]));
  marks.push(...routes.flatMap(({ links }, at) => links.flatMap((link) => [link, TEXT, at + 1])));
  if (own.node !== undefined) marks.push(own.node, ACCENT, 0);
  return marks;
}

function nearMarks({ current, onward }: Near): number[] {
  const litLink = onward.find(([, path]) => path === lit.value);
  return [...(litLink ? [litLink[0], ACCENT, 0] : []), current, ACCENT, 0];
}

function goToSpot({ picture, ways }: Near, spot: Spot): void {
  const [keep = 0, move] = ways[picture.spots.indexOf(spot)] ?? [];
  const { steps, current } = work.peek();
  goTo(lineage(steps, current)[keep] ?? 0, move === undefined ? [] : [move]);
}

interface GraphProps {
  tools?: ComponentChildren;
  menu?: ComponentChildren;
  /** The current term, whose redexes give their colours to the edges that leave it. */
  term?: ShownTerm | undefined;
  overlay?: Overlay | undefined;
}

export function Graph({ tools, menu, term, overlay }: GraphProps): VNode {
  const { value: graph, error, isFresh, cue, tidy } = useGraph(overlay);
  const [hovered, setHovered] = useState<number>();
  const { selection, settings } = work.value;
  const { view, own, routes = [] } = graph ?? {};
  const showsLacking = selection.lacking && settings.passing === "name";

  // What is laid over the graph, or asked of its layout, is about the whole of it.
  const isAboutWhole = routes.length > 0 || showsLacking || selection.graphSize > 0 || selection.layout === "force";
  const wantsWhole = overlay !== undefined || (selection.wholeGraph ?? isAboutWhole);
  const near = wantsWhole ? undefined : graph?.near;

  const legend: Legend = routes.map(({ name }, at) => [name, at + 1]);
  if (showsLacking) legend.push(["no step by value", 0]);

  // Until the graph has caught up with a step, its edges are not those of the term's redexes.
  const marks = useRef<number[]>([]);
  if (isFresh) marks.current = graph ? marksOf(graph, term, !overlay, showsLacking) : [];

  const hover = (item: number | undefined): void => {
    setHovered(item);
    lit.value = (near ?? own)?.onward.find(([link]) => link === item)?.[1];
  };
  const grow = (size: number): void =>
    perform({ name: "growth", beats: 1 }, () =>
      select({ graphSize: Math.min(size, MAX_GRAPH_SIZE), wholeGraph: true }),
    );
  const wholeProps: CanvasProps = {
    picture: view?.picture,
    subject: String(graph?.layouts),
    holdCamera: view?.grown && wantsWhole,
    marks: marks.current,
    legend,
    follow: own?.node,
    onItem: goToItem,
    fetchLabels: (nodes) => ask("graphLabels", [...nodes]),
    fetchTerms: () => ask("graphTerms", undefined),
  };
  const nearProps = (part: Near, scene: Uint8Array): CanvasProps => ({
    picture: part.picture,
    subject: JSON.stringify(part.ways),
    whole: { scene, place: own?.node, onShow: () => select({ wholeGraph: true }) },
    marks: nearMarks(part),
    onSpot: (spot) => isFresh && goToSpot(part, spot),
  });
  const canGrow = view && !view.complete && !view.limit && view.nodes < MAX_GRAPH_SIZE;
  const allTools = (
    <>
      {tools}
      {canGrow && (
        <>
          <Button onClick={() => grow(2 * view.nodes + 4)}>More</Button>
          <Button label="All of the graph" onClick={() => grow(MAX_GRAPH_SIZE)}>
            All
          </Button>
        </>
      )}
      {view?.grown && wantsWhole && <Button onClick={tidy}>Tidy</Button>}
      {wantsWhole && !overlay && graph?.near && (
        <Button onClick={() => select({ wholeGraph: false })}>Round the current term</Button>
      )}
    </>
  );
  const allOptions = (
    <>
      {menu}
      <Choice
        label="Layout"
        options={named(LAYOUTS)}
        value={selection.layout}
        onChange={(layout) => select({ layout, wholeGraph: true })}
      />
      {!overlay && <Overlays />}
    </>
  );
  const shown = near && view ? nearProps(near, view.picture.scene) : wholeProps;
  return (
    <>
      <Canvas {...shown} tools={allTools} menu={allOptions} cue={cue} onHover={hover}>
        <Problem>{error}</Problem>
      </Canvas>
      {legend.length > 0 && !near && <Key legend={legend} />}
      <div class="under-graph">
        {graph && !overlay ? <Facts graph={graph} /> : <div class="facts" />}
        {hovered !== undefined && !near && <Peek item={hovered} />}
      </div>
    </>
  );
}

interface OwnOrGraphProps {
  tools?: ComponentChildren;
  overlay: Overlay | undefined;
  children: (tools: VNode) => VNode;
}

/** A theorem's own picture, or its routes over the graph. */
export function OwnOrGraph({ tools, overlay, children }: OwnOrGraphProps): VNode {
  const { overGraph } = work.value.selection;
  const toggle = (
    <Check checked={overGraph} onChange={(to) => select({ overGraph: to })}>
      Over the graph
    </Check>
  );
  if (overGraph) return <Graph tools={toggle} overlay={overlay ?? { from: [], routes: [] }} />;
  return children(
    <>
      {tools}
      {toggle}
    </>,
  );
}
