// The Church–Rosser view.

import type { VNode } from "preact";
import { work } from "../../state/store";
import { Diamond } from "./diamond";
import { Grid } from "./grid";
import { ConfluenceProof } from "./proof";
import "./style.css";

export function View(): VNode {
  const { proof, sides } = work.value.selection;
  if (proof) return <ConfluenceProof />;
  return sides === "branches" ? <Grid /> : <Diamond />;
}
