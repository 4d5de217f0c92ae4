// The answer to a `derivation` exercise, which is built by choosing rules.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Source } from "../../pkg/lambda_diamond.js";
import { pictureRoom } from "../canvas/room";
import { askAbout } from "../engine/session";
import { Builder } from "../panels/derivation/builder";
import { useClimb } from "../panels/derivation/tree";
import { useAnswer } from "./asking";

interface BuildingProps {
  source: Source;
  answer: string;
  flows: boolean;
  onChange: (answer: string) => void;
}

export function Building({ source, answer, flows, onChange }: BuildingProps): VNode {
  const [goal, setGoal] = useState<number>();
  const [draft, climb] = [{ answer, nth: 0 }, useClimb(answer)];
  const request = { draft, goal, foot: climb.foot, room: pictureRoom.value };
  const { value: view, error, isFresh } = useAnswer([request], () => askAbout(source, "draft", request));
  return (
    <Builder
      view={view}
      error={error}
      isFresh={isFresh}
      climb={climb}
      onGoal={setGoal}
      apply={(at, rule) => askAbout(source, "applyRule", { draft, goal: at, rule, flows })}
      onChange={onChange}
    />
  );
}
