// The controls of motion.

import type { VNode } from "preact";
import { choosePace, motionPace, PACES, type Pace } from "../platform/modes";
import { finish } from "../state/motion";
import { playsRuns } from "../state/playing";
import { Check, Select } from "./controls";

/** In Present mode this stands near the strategy, which may be “normal” too. */
const WORDS: Record<Pace, string> = {
  instant: "no motion",
  fast: "fast motion",
  normal: "calm motion",
  slow: "slow motion",
  "beat by beat": "beat by beat",
};

export function PaceSelect(): VNode {
  return (
    <Select
      label="Pace of motion"
      options={PACES.map((pace): [Pace, string] => [pace, WORDS[pace]])}
      value={motionPace.value}
      onChange={(pace) => {
        finish();
        choosePace(pace);
      }}
    />
  );
}

export function PlaysRuns(): VNode {
  return (
    <Check checked={playsRuns.value} onChange={(on) => (playsRuns.value = on)}>
      Run plays each step
    </Check>
  );
}
