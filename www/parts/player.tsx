// Play, pause, step and scrub through tiles or stages.

import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { Button } from "./controls";

/** While a player is on the page, the keys for forward and back move it, and not the history. */
export const player = signal<((by: number) => void) | undefined>(undefined);

interface PlayerProps {
  noun: string;
  playLabel: string;
  /** Read anew on each key, since keys can come faster than renders. */
  at: () => number;
  last: number;
  onChange: (at: number) => void;
}

export function Player({ noun, playLabel, at, last, onChange }: PlayerProps): VNode {
  const [isPlaying, setPlaying] = useState(false);
  const position = Math.min(at(), last);
  const move = (by: number): void => {
    setPlaying(false);
    onChange(Math.max(0, Math.min(last, Math.min(at(), last) + by)));
  };
  useLayoutEffect(() => {
    player.value = last > 0 ? move : undefined;
    return () => {
      player.value = undefined;
    };
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new `onChange` must not restart the wait
  useEffect(() => {
    if (!isPlaying) return;
    if (position >= last) return setPlaying(false);
    const timer = setTimeout(() => onChange(position + 1), Math.max(60, Math.min(1400, 12_000 / last)));
    return () => clearTimeout(timer);
  }, [isPlaying, position, last]);
  const toggle = (): void => {
    if (!isPlaying) onChange(position >= last ? 0 : position + 1);
    setPlaying(!isPlaying);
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
        value={position}
        onInput={(event) => move(event.currentTarget.valueAsNumber - position)}
      />
      <span class="count">
        {position} / {last}
      </span>
    </div>
  );
}
