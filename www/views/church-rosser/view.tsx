// The Church–Rosser view.

import type { VNode } from "preact";
import { work } from "../../state/store";
import { Conversion } from "./conversion";
import { Diamond } from "./diamond";
import { Grid } from "./grid";
import { ConfluenceProof } from "./proof";
import { showsConversion } from "./shared";
import "./style.css";

export function View(): VNode {
  const { proof, sides } = work.value.selection;
  if (proof) return <ConfluenceProof />;
  if (showsConversion()) return <Conversion />;
  return sides === "branches" ? <Grid /> : <Diamond />;
}
