// Everyone reduces in their own way, on one graph. Then the paths are pulled tight, and fall together.

import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { CrowdGraph } from "../../../pkg/lambda_diamond.js";
import { activeStage, Canvas } from "../../canvas/canvas";
import { Item, Menu } from "../../parts/controls";
import { counted } from "../../platform/messages";
import { motionPace } from "../../platform/modes";
import { goTo, showView } from "../../state/store";
import { endPoll } from "../conduct";
import { positionsIn, type Round, type Subject } from "../polls";
import { LONGEST_WALK, paragraph } from "../protocol";
import { type Activity, askOn } from "../stage";
import { Crowd, type Point } from "./dots";

/** Of the paths that the menu offers. */
const MOST_OFFERED = 12;
/** In pixels. The picture is laid out in less than its canvas, so that the dots have room round the first and the last term. */
const MARGIN = 70;

interface Walk {
  nodes: number[];
  steps: string[];
}

/** It ends before a step that is none. `choose` finds the position of a step among a term's redexes. */
function walkOn<Step>({ nodes }: CrowdGraph, steps: Step[], choose: (step: Step, paths: string[]) => number): Walk {
  const walk: Walk = { nodes: [0], steps: [] };
  for (const step of steps) {
    const [term, targets] = nodes[walk.nodes.at(-1) ?? 0] ?? [];
    const paths = term?.redexes.map(([, path]) => path) ?? [];
    const nth = choose(step, paths);
    const [path, target] = [paths[nth], targets?.[nth]];
    if (path === undefined || target === undefined) break;
    walk.nodes.push(target);
    walk.steps.push(path);
  }
  return walk;
}

function walksIn(graph: CrowdGraph, round: Round = {}): Map<string, Walk> {
  const walkOf = (answer: string): Walk => walkOn(graph, positionsIn(answer).slice(0, LONGEST_WALK), (nth) => nth);
  return new Map(Object.entries(round).map(([phone, answer]) => [phone, walkOf(answer)]));
}

const keyOf = ({ steps }: Walk): string => JSON.stringify(steps);
const hasArrived = (graph: CrowdGraph, { nodes }: Walk): boolean => graph.nodes[nodes.at(-1) ?? 0]?.[1].length === 0;

/** Each different one with how many took it, the most common first. */
function distinct(walks: Walk[]): [Walk, number][] {
  const counts = new Map<string, [Walk, number]>();
  for (const walk of walks) counts.set(keyOf(walk), [walk, (counts.get(keyOf(walk))?.[1] ?? 0) + 1]);
  return [...counts.values()].sort(([, a], [, b]) => b - a);
}

function Dots({ graph, walks }: { graph: CrowdGraph; walks: Map<string, Walk> }): VNode {
  const element = useRef<HTMLCanvasElement>(null);
  const [crowd] = useState(() => new Crowd());
  crowd.follow(new Map([...walks].map(([phone, { nodes }]) => [phone, nodes])));
  useEffect(() => {
    let [frame, last] = [0, performance.now()];
    const lengths = graph.nodes.map(([{ text }]) => text.length);
    function paint(now: number): void {
      const [canvas, stage] = [element.current, activeStage.peek()];
      const context = canvas?.getContext("2d");
      if (canvas && context && stage) {
        const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((it) =>
          Math.round(it * devicePixelRatio),
        );
        if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
        context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
        context.clearRect(0, 0, canvas.clientWidth, canvas.clientHeight);
        const nodes = lengths.map((_, node) => [...(stage.position(2 * node) ?? [0, 0])] as Point);
        crowd.draw(
          context,
          nodes,
          lengths,
          stage.typeSize,
          motionPace.peek() === "instant" ? undefined : Math.max(0, now - last) / 1000,
        );
      }
      [frame, last] = [requestAnimationFrame(paint), now];
    }
    frame = requestAnimationFrame(paint);
    return () => cancelAnimationFrame(frame);
  }, [graph, crowd]);
  return <canvas ref={element} class="dots" />;
}

function pullTight(subject: Subject, { steps }: Walk): void {
  endPoll(subject);
  showView("standardize");
  goTo(0, [...subject.moves, ...steps]);
}

function Hall(props: {
  subject: Subject;
  graph: CrowdGraph;
  walks: Map<string, Walk>;
  own: Walk[];
  caption: string;
}): VNode {
  const { subject, graph, walks, own, caption } = props;
  const offered = (): VNode[] =>
    distinct(own)
      .slice(0, MOST_OFFERED)
      .map(([walk, count]) => (
        <Item key={keyOf(walk)} onClick={() => pullTight(subject, walk)}>
          {counted(count, "student")}: {walk.nodes.map((node) => graph.nodes[node]?.[0].text).join(" → ")}
        </Item>
      ));
  return (
    <section class="picture hall" aria-label="The room on the graph">
      <Canvas
        picture={graph.picture}
        subject={subject.key}
        margin={MARGIN / 2}
        tools={own.length > 0 && <Menu label="Pull one path tight">{offered}</Menu>}
      >
        <Dots graph={graph} walks={walks} />
      </Canvas>
      <p class="legend sentence" data-testid="hall">
        {caption}
      </p>
    </section>
  );
}

function summary(graph: CrowdGraph, arrived: Walk[]): string {
  const [first] = arrived;
  if (!first) return "Nobody has reached a normal form.";
  const end = graph.nodes[first.nodes.at(-1) ?? 0]?.[0].text;
  return `${counted(arrived.length, "student")} reached a normal form, by ${counted(distinct(arrived).length, "path")}. They are all at ${end}.`;
}

export const paths: Activity = async (subject, poll, { width, height }) => {
  const { moves } = subject;
  const graph = await askOn(subject, "crowdGraph", { moves, room: { width: width - MARGIN, height: height - MARGIN } });
  const arrivedOf = (walks: Map<string, Walk>): Walk[] => [...walks.values()].filter((walk) => hasArrived(graph, walk));
  if (poll.beat === 0) {
    const nodes = graph.nodes.map(([{ text, redexes }, targets]) => ({
      text,
      redexes: redexes.map(([span], nth): [typeof span, number] => [span, targets[nth] ?? 0]),
    }));
    return {
      question: {
        words: paragraph("Reduce this term in your own way. Try to take a path that nobody else does."),
        terms: [],
        task: { type: "walk", nodes },
      },
      show: ({ rounds }) => {
        const walks = walksIn(graph, rounds[0]);
        const arrived = arrivedOf(walks).length;
        const caption = `Reduce on your phone, in any order. ${walks.size - arrived} on their way, ${arrived} at the end.`;
        return <Hall subject={subject} graph={graph} walks={walks} own={[]} caption={caption} />;
      },
      next: "Where they have arrived",
    };
  }
  const walks = walksIn(graph, poll.rounds[0]);
  const [own, taken] = [arrivedOf(walks), distinct([...walks.values()])];
  const counts = distinct(own).map(([{ steps }, count]): [string, number] => [
    steps.map((it) => it || "root").join(" "),
    count,
  ]);
  if (poll.beat === 1) {
    const caption = summary(graph, own);
    return {
      show: () => <Hall subject={subject} graph={graph} walks={walks} own={own} caption={caption} />,
      counts,
      isLast: own.length === 0,
      next: "All paths are pulled tight",
    };
  }
  const standard = await askOn(subject, "tighten", [moves, taken.map(([{ steps }]) => steps)]);
  const tightOf = new Map(
    taken.map(([walk], nth) => [keyOf(walk), walkOn(graph, standard[nth] ?? [], (path, all) => all.indexOf(path))]),
  );
  const tight = new Map([...walks].map(([phone, walk]) => [phone, tightOf.get(keyOf(walk)) ?? walk]));
  const caption = `Let each path take its outer and left redexes first. The ${counted(distinct(own).length, "path")} to the end fall onto ${counted(distinct(arrivedOf(tight)).length, "standard path")}.`;
  return {
    show: () => <Hall subject={subject} graph={graph} walks={tight} own={own} caption={caption} />,
    counts,
    isLast: true,
    next: "On with the talk",
  };
};
