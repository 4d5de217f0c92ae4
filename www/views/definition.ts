import type { Fields } from "../state/selection";
import type { Setup } from "../state/setup";

export interface Example extends Omit<Setup, "view"> {
  name: string;
  /** A sentence on what there is to see. */
  why?: string;
}

/** All of a view but its component, which is `View` in the `view.tsx` of its folder. */
export interface ViewDefinition {
  /** Its folder's name, which links and stored work use too. */
  name: string;
  title: string;
  /** Whether the steps of the history are its beats. In other views a step would take away what is being shown. */
  isAboutSteps?: boolean;
  /** Whether it has no tab until it is opened. */
  isUnderMore?: boolean;
  /** What it keeps in the work's selection. */
  fields: Fields;
  /** For the Examples menu. The view itself offers the first. */
  examples: Example[];
}
