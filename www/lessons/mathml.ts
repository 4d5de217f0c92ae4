// TeX to MathML, by Temml. It builds elements, and is not trusted with links, images or styles.

import temml from "temml";
import "temml/dist/Temml-Local.css";
import "./mathml.css";

/** In ems. A rule or a space is no larger than this. */
const MAX_SIZE: [number, number] = [20, 200];

/** Tells whether it could read the formula. */
export function setFormula(element: HTMLElement, tex: string, displayMode: boolean): boolean {
  try {
    temml.render(tex, element, { displayMode, throwOnError: true, trust: false, maxSize: MAX_SIZE });
    return true;
  } catch {
    return false;
  }
}
