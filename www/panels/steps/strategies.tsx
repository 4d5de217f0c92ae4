// The list of strategies. It opens with the usual few.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Strategy } from "../../../pkg/lambda_diamond.js";
import { Select } from "../../parts/controls";
import { configure } from "../../state/reading";
import { work } from "../../state/store";
import { STRATEGIES } from "../../state/work";

/** “By name” and “by value” are the calculi, so no strategy is called so here. */
export const STRATEGY_NAMES: Record<Strategy, string> = {
  normal: "normal order",
  applicative: "applicative order",
  left: "left steps",
  head: "head",
  "call-by-name": "lazy, not under λ",
  "call-by-value": "eager, not under λ",
  "head-spine": "head spine",
  "hybrid-normal": "hybrid normal",
  "hybrid-applicative": "hybrid applicative",
  complete: "all redexes at once",
};

type Option = Strategy | "definition" | "others";

const USUAL: Strategy[] = ["normal", "applicative", "call-by-name", "call-by-value"];

export function StrategySelect(): VNode {
  const { strategy, stride } = work.value.settings;
  const [showsAll, setShowsAll] = useState(false);
  const listed = STRATEGIES.filter((it) => showsAll || it === strategy || USUAL.includes(it));
  const options = listed.map((it): [Option, string] => [it, STRATEGY_NAMES[it]]);
  options.push(["definition", "by definition"]);
  if (!showsAll) options.push(["others", "Other strategies…"]);
  const choose = (to: Option): void => {
    if (to === "others") setShowsAll(true);
    else configure(to === "definition" ? { stride: to } : { stride: "step", strategy: to });
  };
  return <Select label="Strategy" options={options} value={stride === "step" ? strategy : stride} onChange={choose} />;
}
