// The HOAS view: the adequacy square.

import type { VNode } from "preact";
import { Canvas } from "../../canvas/canvas";
import { pictureRoom } from "../../canvas/room";
import { Derived } from "../../panels/derivation/derived";
import { Panes } from "../../panels/panes";
import { useSteps } from "../../panels/steps/query";
import { StepList } from "../../panels/steps/steps";
import { Button, Choice, named, Problem } from "../../parts/controls";
import { useQuery } from "../../state/query";
import { ask, goTo, moves, select, work } from "../../state/store";

export function View(): VNode {
  const room = pictureRoom.value;
  const steps = useSteps();
  const branch = moves.value;
  const { value: view, error } = useQuery([branch, room], () => ask("hoas", { moves: branch, room }));
  const { left, node = 0 } = steps.value ?? {};
  const { derivation } = work.value.selection;
  const tools = (
    <>
      <Choice
        label="Kind of picture"
        options={named(["square", "derivation"])}
        value={derivation ? "derivation" : "square"}
        onChange={(to) => select({ derivation: to === "derivation" })}
      />
      <Button onClick={() => left !== undefined && steps.isFresh && goTo(node, [left])} disabled={left === undefined}>
        Take the left step
      </Button>
    </>
  );
  const picture = derivation ? (
    <Derived claim={{ about: "encoded" }} tools={tools} />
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
  return (
    <Panes
      about="A term is encoded with two constants, and the host’s own λ does its binding. Each left step, boxed here, has an encoded twin."
      picture={picture}
    >
      <StepList steps={steps} marksLeft />
    </Panes>
  );
}
