// What a proof and a broken one have in common.

import type { VNode } from "preact";
import { createContext } from "preact";
import { Choice } from "../../parts/controls";
import type { Setup } from "../../state/setup";
import { select, work } from "../../state/store";

/** Opens a small term in the place of the user's, which is kept. */
export const OpenSetup = createContext<(setup: Setup) => void>(() => {});

const SIDES = [
  ["result", "the result"],
  ["proof", "its proof"],
] as const;

export function ProofSwitch(): VNode {
  return (
    <Choice
      label="Result or proof"
      options={SIDES}
      value={work.value.selection.proof ? "proof" : "result"}
      onChange={(to) => select({ proof: to === "proof" })}
    />
  );
}
