// The HOAS view: the adequacy square, and the theory of binding that it rests on.

import type { VNode } from "preact";
import { Canvas } from "../../canvas/canvas";
import { pictureRoom } from "../../canvas/room";
import { Calculation } from "../../panels/calculation/calculation";
import { FROM_THE_START } from "../../panels/calculation/fields";
import { Derived } from "../../panels/derivation/derived";
import { Panes } from "../../panels/panes";
import { type Steps, useSteps } from "../../panels/steps/query";
import { StepList } from "../../panels/steps/steps";
import { Button, Choice, Problem, Select } from "../../parts/controls";
import { useQuery } from "../../state/query";
import { ask, goTo, moves, select, work } from "../../state/store";
import { type HoasTopic, TOPICS } from "./definition";

const PICTURES = [
  ["square", "square"],
  ["nextLeft", "why ↬"],
  ["encoded", "why ↬h"],
] as const;

function Square({ steps, topics }: { steps: Steps; topics: VNode }): VNode {
  const room = pictureRoom.value;
  const branch = moves.value;
  const { value: view, error } = useQuery([branch, room], () => ask("hoas", { moves: branch, room }));
  const { left, node = 0 } = steps.value ?? {};
  const { derivation, derived } = work.value.selection;
  const tools = (
    <>
      {topics}
      <Choice
        label="Kind of picture"
        options={PICTURES}
        value={derivation ? derived : "square"}
        onChange={(to) => select(to === "square" ? { derivation: false } : { derivation: true, derived: to })}
      />
      <Button onClick={() => left !== undefined && steps.isFresh && goTo(node, [left])} disabled={left === undefined}>
        Take the left step
      </Button>
    </>
  );
  return derivation ? (
    <Derived claim={{ about: derived }} tools={tools} />
  ) : (
    <>
      <Canvas picture={view?.picture} subject={view?.picture.spots[0]?.text ?? ""} tools={tools}>
        <Problem>{error}</Problem>
      </Canvas>
      <p class="verdict legend" role="status">
        {view?.verdict}
      </p>
    </>
  );
}

const OF_ENCODING =
  "A term is encoded with two constants, and the host’s own λ does its binding. Each left step, boxed here, has an encoded twin.";
const OF_BINDING = "The names of bound variables do not matter. Each of the paper’s operators must respect that.";

export function View(): VNode {
  const steps = useSteps();
  const topic = work.value.selection.hoasTopic;
  const topics = (
    <Select
      label="Topic"
      options={Object.entries(TOPICS).map(([key, [name]]) => [key as HoasTopic, name])}
      value={topic}
      onChange={(to) => select({ hoasTopic: to, operands: "", ...FROM_THE_START })}
    />
  );
  const isSquare = topic === "square";
  const picture = isSquare ? (
    <Square steps={steps} topics={topics} />
  ) : (
    <Calculation topic={topic} takes={TOPICS[topic].at(1)} field="operands" tools={topics} />
  );
  return (
    <Panes about={isSquare ? OF_ENCODING : OF_BINDING} picture={picture}>
      <StepList steps={steps} marksLeft={isSquare} />
    </Panes>
  );
}
