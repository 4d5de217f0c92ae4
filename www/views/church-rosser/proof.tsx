// The proof of Church–Rosser, on the two sides of the diamond.

import type { VNode } from "preact";
import { pictureRoom } from "../../canvas/room";
import { Proof } from "../../panels/proof/proof";
import { movesTo } from "../../state/history";
import { ask, work } from "../../state/store";

export function ConfluenceProof(): VNode {
  const { steps, current, selection } = work.value;
  const { left, right } = selection;
  const moves = movesTo(steps, selection.top ?? current);
  const request = { moves, left: left ?? undefined, right: right ?? undefined, singly: selection.sides !== "sets" };
  return (
    <Proof
      inputs={[request]}
      subject={async () => {
        const { sides } = await ask("diamond", { ...request, withCdev: false, room: pictureRoom.peek() });
        return { moves, theorem: { about: "confluence", sides } };
      }}
      ingredients={[
        "parallel-steps",
        "nested-redexes",
        "reduction-under-lambda",
        "renaming",
        "first-correction",
        "second-correction",
      ]}
      start={moves}
      setupOf={(set) => ({ selection: { sides: "sets", left: set, right: set } })}
    />
  );
}
