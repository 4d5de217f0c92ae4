// Answers that are built by clicks: a derivation from its rules, and a graph from its edges.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Source } from "../../pkg/lambda_diamond.js";
import { pictureRoom } from "../canvas/room";
import { askAbout } from "../engine/session";
import { Builder } from "../panels/derivation/builder";
import { useClimb } from "../panels/derivation/tree";
import { Sketchpad } from "../panels/drawing/sketchpad";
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

export function Drawing({
  source,
  answer,
  hasVerdicts,
  onChange,
}: Omit<BuildingProps, "flows"> & { hasVerdicts: boolean }): VNode {
  const [chosen, setChosen] = useState<{ answer: string; at: number }>();
  const pad = { answer, added: 0, hasVerdicts };
  const request = {
    pad,
    isDeclared: false,
    room: pictureRoom.value,
    ...(chosen?.answer === answer && { at: chosen.at }),
  };
  const { value: view, isFresh } = useAnswer([request], async () => ({
    ...(await askAbout(source, "drawing", request)),
    text: answer,
  }));
  // A text that is no drawing can still be an answer, and Check says what is wrong with it.
  if (!view) return <div />;
  return (
    <Sketchpad
      view={view}
      error={undefined}
      isFresh={isFresh}
      mustWrite={!hasVerdicts}
      extend={(edge) => askAbout(source, "drawEdge", { ...edge, pad })}
      onNode={(at) => setChosen({ answer, at })}
      onChange={onChange}
      frame={(controls, picture) => (
        <>
          <section class="picture sketch" aria-label="Your graph">
            {picture}
          </section>
          {controls}
        </>
      )}
    />
  );
}
