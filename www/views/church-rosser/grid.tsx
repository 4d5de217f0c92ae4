// Two branches of the history, joined tile by tile.

import type { VNode } from "preact";
import type { Subject, TilingView } from "../../../pkg/lambda_diamond.js";
import { pictureRoom } from "../../canvas/room";
import { Borrowed, Named } from "../../panels/panes";
import { Wheres } from "../../panels/rows";
import { branchOptions } from "../../panels/steps/controls";
import { useSteps } from "../../panels/steps/query";
import { Button, Problem, Select } from "../../parts/controls";
import { Moving } from "../../parts/moving";
import { Player } from "../../parts/player";
import { Term } from "../../parts/term";
import { STEP_BEATS, scrubbedName } from "../../state/motion";
import { usePicture } from "../../state/query";
import { addMoves, ask, goTo, inTurn, select, work } from "../../state/store";
import { branchesOf, nextSeed, SCRAMBLED, scrambled } from "./branches";
import { Figure } from "./shared";

function addBranches(): void {
  void inTurn(async () => {
    const seed = nextSeed(work.peek().selection.seed);
    const [left, right] = await scrambled(seed);
    select({
      seed,
      leftBranch: addMoves(0, left) ?? null,
      rightBranch: addMoves(0, right) ?? null,
      tile: 0,
      edge: null,
    });
  });
}

export function Grid(): VNode {
  const room = pictureRoom.value;
  const { value: now, isFresh: isNowFresh, cue: stepCue } = useSteps(1);
  const { steps, selection } = work.value;
  const { tile, seed } = selection;
  const ends = branchOptions(steps);
  const { left, right, fork, stem, sides: branches } = branchesOf(work.value);
  const isSuggested = branches === undefined;
  const {
    value: view,
    error,
    isFresh,
    cue,
  } = usePicture(room, [branches, seed, tile, scrubbedName.value], async (due) => {
    const [leftMoves, rightMoves] = branches ?? (await scrambled(seed));
    const after = (laid: number): Promise<TilingView> =>
      ask("tiling", { left: leftMoves, right: rightMoves, fork: stem.length, laid, room });
    const onGraph: Subject = { about: "joining", sides: [leftMoves, rightMoves], fork: stem.length, laid: tile };
    const answer = { ...(await after(tile)), onGraph };
    if (due?.node !== undefined) return { ...answer, beats: [] };
    if (due?.isBackwards) return { ...answer, beats: (await after(tile + 1)).beats };
    if (due?.isScrubbed) answer.beats.unshift({ scene: (await after(tile - 1)).picture.scene, time: 0 });
    return answer;
  });

  const picker = (key: "leftBranch" | "rightBranch", name: string, node: number): VNode => (
    <Named name={name}>
      <Select
        label={`${name} branch`}
        options={ends.some(([end]) => end === node) ? ends : [[node, "Part of a branch"], ...ends]}
        value={node}
        onChange={(end) => select({ [key]: end, tile: 0, edge: null })}
      />
    </Named>
  );
  const pinned = isSuggested ? {} : { leftBranch: left, rightBranch: right };
  return (
    <Figure
      top={fork}
      view={view}
      cue={cue}
      isFresh={isFresh}
      pinned={pinned}
      subject={[branches, seed]}
      onGraph={view?.onGraph}
    >
      {isSuggested ? (
        <Borrowed>
          {SCRAMBLED} <span class="prompt">To make your own, go back and click another redex.</span>
        </Borrowed>
      ) : (
        <>
          {picker("leftBranch", "Left", left)}
          {picker("rightBranch", "Right", right)}
        </>
      )}
      <Problem>{error}</Problem>
      <Player
        noun="tile"
        playLabel="Play"
        beats={STEP_BEATS}
        at={(some) => some.selection.tile}
        last={view?.tiles ?? 0}
        onChange={(to) => select({ tile: to })}
      />
      <p class="verdict" role="status">
        {view?.caption}
      </p>
      {now && (
        <Named name="Now">
          <Moving frames={now.frames} cue={stepCue}>
            <Term
              term={now.current}
              label="Current term"
              plain={now.plain ?? null}
              numbers="position"
              next={now.next}
              onPick={(path) => isNowFresh && goTo(now.node, [path])}
            />
          </Moving>
        </Named>
      )}
      {now && <Wheres lines={now.wheres} />}
      <div class="row controls">
        <Button onClick={() => goTo(0)} disabled={work.value.current === 0}>
          Back to the start
        </Button>
        <Button onClick={addBranches}>Add two scrambled branches</Button>
      </div>
    </Figure>
  );
}
