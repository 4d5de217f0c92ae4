// The proof of Church–Rosser, on the two sides that the result shows.

import type { VNode } from "preact";
import { pictureRoom } from "../../canvas/room";
import { Proof, type Subject } from "../../panels/proof/proof";
import { movesTo } from "../../state/history";
import type { Selection } from "../../state/selection";
import { ask, work } from "../../state/store";
import { type Branches, branchesOf, SCRAMBLED, scrambled } from "./branches";
import { suggestion } from "./shared";

async function ofBranches({ stem, sides }: Branches, seed: number): Promise<Subject> {
  const theorem = { about: "branches", sides: sides ?? (await scrambled(seed)) } as const;
  return { moves: stem, theorem, borrowed: sides ? undefined : SCRAMBLED };
}

async function ofDiamond(moves: string[], { left, right, sides: kind }: Selection): Promise<Subject> {
  const request = { moves, left: left ?? undefined, right: right ?? undefined, singly: kind !== "sets" };
  const { sides, term } = await ask("diamond", { ...request, withCdev: false, room: pictureRoom.peek() });
  const borrowed = suggestion(left, right, term);
  return { moves, theorem: { about: "confluence", sides }, borrowed, hasNoRedex: term.redexes.length === 0 };
}

export function ConfluenceProof(): VNode {
  const { steps, current, selection } = work.value;
  const { left, right, sides, seed } = selection;
  const branches = sides === "branches" ? branchesOf(work.value) : undefined;
  const moves = branches?.stem ?? movesTo(steps, selection.top ?? current);
  return (
    <Proof
      inputs={[moves, branches, left, right, sides, seed]}
      subject={() => (branches ? ofBranches(branches, seed) : ofDiamond(moves, selection))}
      ingredients={[
        "parallel-steps",
        "nested-redexes",
        "reduction-under-lambda",
        "renaming",
        "first-correction",
        "second-correction",
      ]}
      start={moves}
    />
  );
}
