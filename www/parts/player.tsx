// Play, pause, step and scrub through tiles or stages.

import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { motionPace } from "../platform/modes";
import { useBeats } from "../state/beats";
import { perform, scrubTo, takeBeat, untilStill } from "../state/motion";
import { work } from "../state/store";
import type { Work } from "../state/work";
import { Button } from "./controls";

interface PlayerProps {
  noun: string;
  playLabel: string;
  /** Of the motion from each to the next. */
  beats: number;
  /** Read anew on each key, since keys can come faster than renders. */
  at: (work: Work) => number;
  /** Their titles, if they have such. */
  titles?: string[] | undefined;
  last: number;
  onChange: (at: number) => void;
}

/** Among more than these, Play does not wait for each to move. */
const MOST_PLAYED = 20;
const PAUSE_MS = 350;

export function Player({ noun, playLabel, beats, at, titles, last, onChange }: PlayerProps): VNode {
  const [isPlaying, setPlaying] = useState(false);
  /** Where the slider is, while a pointer holds it. */
  const [held, setHeld] = useState<number>();
  const position = Math.min(at(work.peek()), last);
  const go = (to: number): void => {
    const from = Math.min(at(work.peek()), last);
    const subject = { name: `${noun} ${Math.max(from, to)}`, beats, isBackwards: to < from };
    if (Math.abs(to - from) === 1) perform(subject, () => onChange(to));
    else onChange(to);
  };
  const move = (by: number): void => {
    setPlaying(false);
    if (!takeBeat(by < 0)) go(Math.max(0, Math.min(last, Math.min(at(work.peek()), last) + by)));
  };
  const jump = (to: number): void => {
    setPlaying(false);
    go(to);
  };
  const describe = (nth: number): string => titles?.[nth] ?? `The next ${noun}: ${nth} of ${last}`;
  useBeats(last > 0 ? { at, last, go: jump, describe } : undefined);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new `onChange` must not restart the wait
  useEffect(() => {
    if (!isPlaying) return;
    const moves = last <= MOST_PLAYED && motionPace.peek() !== "instant";
    const pause = moves ? PAUSE_MS : Math.max(60, Math.min(1400, 12_000 / last));
    let isWanted = true;
    void (async () => {
      if (moves) await untilStill();
      if (position < last) await new Promise((resolve) => setTimeout(resolve, pause));
      if (!isWanted) return;
      if (position >= last) setPlaying(false);
      else (moves ? go : onChange)(position + 1);
    })();
    return () => {
      isWanted = false;
    };
  }, [isPlaying, position, last]);
  const toggle = (): void => {
    if (!isPlaying) go(position >= last ? 0 : position + 1);
    setPlaying(!isPlaying);
  };
  const scrub = (place: number): void => {
    const to = Math.max(1, Math.ceil(place));
    setPlaying(false);
    setHeld(place);
    scrubTo({ name: `${noun} ${to}`, beats }, (place - to + 1) * beats, () => onChange(to));
  };
  /** A pointer moves the slider smoothly, and keys move it by whole numbers. */
  const hold = (slider: HTMLInputElement): void => {
    const listening = new AbortController();
    const release = (): void => {
      const to = Math.round(slider.valueAsNumber);
      listening.abort();
      slider.step = "1";
      setHeld(undefined);
      onChange(to);
    };
    slider.step = "any";
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, release, { signal: listening.signal });
  };
  return (
    <div class="row player">
      <Button kind="primary" onClick={toggle} disabled={last === 0}>
        {isPlaying ? "Pause" : playLabel}
      </Button>
      <Button label={`Previous ${noun}`} onClick={() => move(-1)} disabled={position === 0}>
        ‹
      </Button>
      <Button label={`Next ${noun}`} onClick={() => move(1)} disabled={position === last}>
        ›
      </Button>
      <input
        type="range"
        aria-label={noun}
        min={0}
        max={last}
        value={held ?? position}
        onPointerDown={(event) => hold(event.currentTarget)}
        onInput={({ currentTarget: { valueAsNumber, step } }) =>
          step === "any" ? scrub(valueAsNumber) : go(valueAsNumber)
        }
      />
      <span class="count">
        {position} / {last}
      </span>
    </div>
  );
}
