// The derivation of a claim about the current branch, or else where each rule gets stuck.

import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Claim } from "../../../pkg/lambda_diamond.js";
import { pictureRoom } from "../../canvas/room";
import { Button, Choice, Problem } from "../../parts/controls";
import { useQuery } from "../../state/query";
import { fingerprint } from "../../state/reading";
import { ask, moves, select } from "../../state/store";
import { Tree, useClimb } from "./tree";

interface DerivedProps {
  claim: Claim;
  branch?: string[];
  tools: ComponentChildren;
}

export function Derived({ claim, branch = moves.value, tools }: DerivedProps): VNode {
  const climb = useClimb(JSON.stringify([fingerprint.value, branch, claim]));
  const request = { moves: branch, claim, foot: climb.foot, room: pictureRoom.value };
  const { value: view, error } = useQuery([request], () => ask("derivation", request));
  return (
    <Tree figure={view?.figure} climb={climb} tools={tools}>
      <Problem>{error}</Problem>
      {view && !view.figure && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it
        <section class="obstacles" aria-label="Why there is no derivation" tabIndex={0}>
          <p>
            <code>{view.judgement}</code> has no derivation.
          </p>
          <ul>
            {view.obstacles.map(([depth, sentence], at) => (
              <li key={at} style={{ marginLeft: `${1.5 * depth}em` }}>
                {sentence}
              </li>
            ))}
          </ul>
        </section>
      )}
    </Tree>
  );
}

const RELATIONS = [
  ["step", "a step →"],
  ["left", "a left step ↬"],
] as const;

/** About the last of so many moves. It stands in the place of the view's own picture. */
export function Why({ count }: { count: number }): VNode {
  const [about, setAbout] = useState<"step" | "left">("step");
  const title = useRef<HTMLElement>(null);
  // On a phone the picture is below the steps.
  useEffect(() => title.current?.closest(".picture")?.scrollIntoView({ block: "nearest" }), []);
  const tools = (
    <>
      <span ref={title}>Step {count}, as</span>
      <Choice kind="relation" label="Relation" options={RELATIONS} value={about} onChange={setAbout} />
      <Button kind="quiet" label="Close the derivation" onClick={() => select({ why: null })}>
        ×
      </Button>
    </>
  );
  return <Derived claim={{ about }} branch={moves.value.slice(0, count)} tools={tools} />;
}
