// One diamond, for two redexes or two sets.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Subject } from "../../../pkg/lambda_diamond.js";
import { pictureRoom } from "../../canvas/room";
import { Borrowed, Named, NoRedex, Refusal } from "../../panels/panes";
import { Wheres } from "../../panels/rows";
import { useSteps } from "../../panels/steps/query";
import { Button, Check } from "../../parts/controls";
import { Term, toggled } from "../../parts/term";
import { isPresenting } from "../../platform/presenting";
import { DRAWING, useDrawing } from "../../state/beats";
import { movesTo } from "../../state/history";
import { perform, STEP_BEATS, takeBeat } from "../../state/motion";
import { leftOut, stated } from "../../state/notation";
import { usePicture } from "../../state/query";
import { ask, goTo, select, work } from "../../state/store";
import { Figure, suggestion } from "./shared";

const CLOSING = { name: "diamond", beats: STEP_BEATS };
/** In characters. Two such terms fit on one line of a slide. */
const SHORT_TERM = 32;
const PARTS = ["The top", "The left side", "The right side", "The question: do they meet?", "The corner"];

export function Diamond(): VNode {
  const room = pictureRoom.value;
  const { value: now } = useSteps(1);
  const { steps, current, selection } = work.value;
  const { left, right, withCdev } = selection;
  const [top, singly] = [selection.top ?? current, selection.sides === "steps"];
  const [plays, setPlays] = useState(0);
  const hidesCdev = leftOut.value.includes("cdev");
  const branch = movesTo(steps, top);
  const beat = useDrawing(PARTS, !selection.overGraph);
  const {
    value: view,
    error,
    isFresh,
    cue,
  } = usePicture(room, [branch, left, right, singly, withCdev, hidesCdev, beat, plays], async (due) => {
    const sides = { left: left ?? undefined, right: right ?? undefined };
    const answer = await ask("diamond", { moves: branch, ...sides, singly, withCdev, hidesCdev, beat, room });
    const [toLeft, toRight] = answer.sequences;
    const onGraph: Subject = {
      about: "joining",
      sides: [
        [...branch, ...toLeft],
        [...branch, ...toRight],
      ],
      fork: branch.length,
      laid: toLeft.length * toRight.length,
    };
    return { ...answer, onGraph, beats: due?.name === CLOSING.name && beat === undefined ? answer.beats : [] };
  });
  const plain = now?.plain ?? null;
  const borrowed = view && suggestion(left, right, view.term);

  const side = (key: "left" | "right", name: string, chosen: string[]): VNode | undefined =>
    view && (
      <div data-testid={`${key}-side`}>
        <Named name={name}>
          <Term
            term={view.term}
            label={`${name} side`}
            plain={key === "left" && top === current ? plain : undefined}
            numbers="family"
            chosen={chosen}
            onPick={(path) =>
              perform(CLOSING, () =>
                select({ [key]: singly ? [path] : toggled(work.peek().selection[key] ?? chosen, path), edge: null }),
              )
            }
          />
        </Named>
      </div>
    );
  const tools = (
    <>
      <Button onClick={() => takeBeat(false) || perform(CLOSING, () => setPlays(plays + 1))}>Play</Button>
      {!singly && !hidesCdev && (
        <Check checked={withCdev} onChange={(to) => select({ withCdev: to, edge: null })}>
          {stated("Compare with cdev X")}
        </Check>
      )}
    </>
  );
  return (
    <Figure
      top={top}
      view={view}
      cue={cue?.name === CLOSING.name || cue?.name === DRAWING.name ? cue : undefined}
      isFresh={isFresh}
      pinned={{ top, left, right, drawn: selection.drawn }}
      subject={[view?.sides, singly, withCdev]}
      onGraph={view?.onGraph}
      isShort={isPresenting.value && top === current && (view?.term.text.length ?? 0) <= SHORT_TERM}
      tools={tools}
    >
      <Refusal>{error}</Refusal>
      <div class="choosers">
        {side("left", "Left", view?.sides[0] ?? [])}
        {side("right", "Right", view?.sides[1] ?? [])}
      </div>
      {borrowed && <Borrowed>{borrowed}</Borrowed>}
      {view?.term.redexes.length === 0 ? (
        <NoRedex />
      ) : (
        <p class="verdict" role="status">
          {view?.verdict}
        </p>
      )}
      {top !== current && now && (
        <>
          <Named name="Now">
            <Term term={now.current} plain={plain} />
          </Named>
          <Wheres lines={now.wheres} />
          <div class="row">
            <Button onClick={() => goTo(current)}>Make a diamond from here</Button>
            <Button onClick={() => goTo(top, [], { left, right, drawn: selection.drawn })}>Back to the top</Button>
          </div>
        </>
      )}
    </Figure>
  );
}
