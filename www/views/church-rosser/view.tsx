// The Church–Rosser view.

import type { VNode } from "preact";
import { work } from "../../state/store";
import { Diamond } from "./diamond";
import { Grid } from "./grid";
import "./style.css";

export const View = (): VNode => (work.value.selection.sides === "branches" ? <Grid /> : <Diamond />);
