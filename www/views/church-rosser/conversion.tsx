// A conversion and its witness: two graphs that grow until they touch, or peaks that fall into one valley.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { NextTile } from "../../../pkg/lambda_diamond.js";
import { Canvas, isLink } from "../../canvas/canvas";
import { pictureRoom } from "../../canvas/room";
import { Named, Panes } from "../../panels/panes";
import { Button, Check, Problem } from "../../parts/controls";
import { Player } from "../../parts/player";
import { Term, toggled } from "../../parts/term";
import { ACCENT, OWN_INK } from "../../platform/palette";
import { perform, STEP_BEATS } from "../../state/motion";
import { usePicture } from "../../state/query";
import { ask, select, showView, work } from "../../state/store";
import { SideChoice } from "./shared";

type Marked = [string[], string[]];
const SIDES = ["Left", "Right"];

function Laying(props: { tile: NextTile; marked: Marked; onMark: (to: Marked) => void; onLay: () => void }): VNode {
  const { tile, marked, onMark, onLay } = props;
  const [refused, setRefused] = useState<Marked>();
  const open = SIDES.filter((_, side) => !tile.isClosed[side]);
  const mark = (side: number, path: string): void =>
    onMark(marked.map((paths, nth) => (nth === side ? toggled(paths, path) : paths)) as Marked);
  return (
    <>
      <Named name="Peak">
        <Term term={tile.top} numbers="family" />
      </Named>
      {tile.sides.map((term, side) => (
        <Named key={side} name={SIDES[side]}>
          <Term term={term} label={`${SIDES[side]} side`} chosen={marked[side]} onPick={(path) => mark(side, path)} />
        </Named>
      ))}
      <div class="row">
        <Button onClick={() => (open.length === 0 ? onLay() : setRefused(marked))}>Lay the tile</Button>
      </div>
      <p class="status" role="status">
        {refused === marked
          ? `${open.join(" and ")}: not yet. Mark all that remains there of the other side’s redexes, and nothing else.`
          : "On each side, mark what remains of the other side’s redexes. It may be nothing."}
      </p>
    </>
  );
}

const NOTHING: Marked = [[], []];

export function Conversion(): VNode {
  const room = pictureRoom.value;
  const { document: text, selection } = work.value;
  const beat = selection.tile;
  const [isLaying, setLaying] = useState(false);
  const [marks, setMarks] = useState<{ place: string; marked: Marked }>();
  const place = `${beat} ${text}`;
  const marked = marks?.place === place ? marks.marked : NOTHING;
  const {
    value: view,
    error,
    isFresh,
    cue,
  } = usePicture(room, [beat, marked], async (due) => {
    const answer = await ask("conversion", { beat, marked, room });
    if (!due?.isBackwards) return answer;
    return { ...answer, beats: (await ask("conversion", { beat: beat + 1, marked: NOTHING, room })).beats };
  });
  const { nextTile, toCompare } = view ?? {};
  const compare = (): void => {
    select({ meaningTopic: "tree", compare: toCompare ?? "" });
    showView("meaning");
  };
  const lay = (): void => perform({ name: `beat ${beat + 1}`, beats: STEP_BEATS }, () => select({ tile: beat + 1 }));
  const picture = (
    <>
      <Canvas
        picture={view?.picture}
        subject={text}
        cue={cue}
        beats={view?.beats}
        marks={view?.bold.flatMap((item) => [item, isLink(item) ? OWN_INK : ACCENT, 0]) ?? []}
      />
      <p class="legend sentence" role="status" data-testid="conversion">
        {view?.caption}
      </p>
    </>
  );
  return (
    <Panes about="Convertible terms have a common reduct." picture={picture} isShort={!(isLaying && nextTile)}>
      <SideChoice />
      <Problem>{error}</Problem>
      {view && view.last > 0 && (
        <Player
          noun="beat"
          playLabel="Play"
          beats={STEP_BEATS}
          at={(some) => some.selection.tile}
          last={view.last}
          onChange={(tile) => select({ tile })}
        />
      )}
      {nextTile && (
        <Check checked={isLaying} onChange={setLaying}>
          Lay the tiles yourself
        </Check>
      )}

      {toCompare !== undefined && (
        <Button kind="chip" onClick={compare}>
          Show the two trees
        </Button>
      )}
      {isLaying && nextTile && (
        <Laying
          tile={nextTile}
          marked={marked}
          onMark={(to) => setMarks({ place, marked: to })}
          onLay={() => isFresh && lay()}
        />
      )}
    </Panes>
  );
}
