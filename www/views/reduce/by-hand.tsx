// The graph that the document draws. A click writes its edge into the editor.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { pictureRoom } from "../../canvas/room";
import { Sketchpad } from "../../panels/drawing/sketchpad";
import { Panes } from "../../panels/panes";
import { Button } from "../../parts/controls";
import { complain } from "../../platform/messages";
import { DRAWING, opensAtFirstBeat, useBeats } from "../../state/beats";
import { perform } from "../../state/motion";
import { usePicture } from "../../state/query";
import { catchUp, edit } from "../../state/reading";
import { ask, goTo, inTurn, select, work } from "../../state/store";

/** The text and the choices change together, so that no picture shows the one without the other. */
function write(text: string): void {
  edit(text);
  void inTurn(async () => {
    await catchUp();
    perform(DRAWING, () => select({ drawn: null, wholeGraph: null }));
  });
}

export function DrawItYourself(): VNode {
  const begin = async (): Promise<void> => {
    const text = await ask("beginDrawing", undefined);
    goTo(0);
    write(text);
  };
  return (
    <Button kind="quiet" onClick={() => begin().catch(complain)}>
      Draw it yourself
    </Button>
  );
}

export function ByHand(): VNode {
  const room = pictureRoom.value;
  const { document: text, selection } = work.value;
  const [chosen, setChosen] = useState<{ text: string; at?: number; isDeclared?: boolean }>();
  const { at, isDeclared = false } = chosen?.text === text ? chosen : {};
  const hasClicker = opensAtFirstBeat();
  const pad = { added: hasClicker ? (selection.drawn ?? 0) : 0, hasVerdicts: true };
  const {
    value: view,
    error,
    isFresh,
    cue,
  } = usePicture(room, [pad, at, isDeclared], async () => {
    const request = { pad, room, isDeclared, ...(at === undefined ? {} : { at }) };
    const answer = await ask("drawing", request);
    // After the last edge, Next says that the graph is complete.
    const isPastTheEdges = !isDeclared && pad.added > answer.missing;
    return { ...(isPastTheEdges ? await ask("drawing", { ...request, isDeclared: true }) : answer), text };
  });
  const last = (view?.missing ?? 0) + 1;
  useBeats(
    hasClicker && view
      ? {
          at: (some) => some.selection.drawn ?? 0,
          last,
          go: (drawn) => {
            setChosen(undefined);
            perform(DRAWING, () => select({ drawn }));
          },
          describe: (beat) => (beat === last ? "The graph is complete" : "Another edge"),
        }
      : undefined,
  );
  return (
    <Sketchpad
      view={view}
      error={error}
      isFresh={isFresh}
      cue={cue}
      mustWrite={false}
      extend={(edge) => ask("drawEdge", { ...edge, pad })}
      onNode={(node) => setChosen({ text, at: node, isDeclared: view?.isFinished ?? false })}
      onChange={write}
      frame={(controls, picture) => (
        <Panes picture={picture} isShort>
          {controls}
        </Panes>
      )}
    >
      <Button onClick={() => perform(DRAWING, () => setChosen({ text, isDeclared: true }))}>It is complete</Button>
      <Button kind="quiet" onClick={() => select({ wholeGraph: true })}>
        Show the answer
      </Button>
    </Sketchpad>
  );
}
