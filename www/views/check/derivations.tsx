// The document's derivations, one at a time. What is built here is written into the editor.

import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { CheckView, Span } from "../../../pkg/lambda_diamond.js";
import { pictureRoom } from "../../canvas/room";
import { Builder } from "../../panels/derivation/builder";
import { useClimb } from "../../panels/derivation/tree";
import { Select } from "../../parts/controls";
import { useQuery } from "../../state/query";
import { edit } from "../../state/reading";
import { ask, editorText } from "../../state/store";

export interface Faults {
  text: string;
  marks: { span: Span; message: string }[];
}

interface DerivationsProps extends Pick<CheckView, "derivations"> {
  onFaults: (faults: Faults) => void;
}

export function Derivations({ derivations, onFaults }: DerivationsProps): VNode {
  const [chosen, setChosen] = useState<number>();
  const [goal, setGoal] = useState<number>();
  const firstToMend = derivations.findIndex(([, verdict]) => verdict !== "right");
  const draft = { nth: Math.min(chosen ?? Math.max(0, firstToMend), derivations.length - 1) };
  // The one that is being built stays, once it is right.
  const change = (text: string): void => {
    setChosen(draft.nth);
    edit(text);
  };
  const climb = useClimb(`${draft.nth} ${editorText.value}`);
  const request = { draft, goal, foot: climb.foot, room: pictureRoom.value };
  const { value: view, error, isFresh } = useQuery([request], () => ask("draft", request));
  // biome-ignore lint/correctness/useExhaustiveDependencies: only new verdicts are worth telling
  useEffect(() => {
    const wrong = view?.remarks.filter(([, , isWrong]) => isWrong) ?? [];
    if (view) onFaults({ text: view.text, marks: wrong.map(([span, message]) => ({ span, message })) });
  }, [view]);
  return (
    <>
      {derivations.length > 1 && (
        <Select
          label="Which derivation"
          options={derivations.map(([line, verdict], at) => [at, `Derivation ${at + 1}, ${verdict}: ${line}`] as const)}
          value={draft.nth}
          onChange={setChosen}
        />
      )}
      <Builder
        view={view}
        error={error}
        isFresh={isFresh && view?.text === editorText.value}
        climb={climb}
        onGoal={setGoal}
        apply={(at, rule) => ask("applyRule", { draft, goal: at, rule, flows: true })}
        onChange={change}
      />
    </>
  );
}
