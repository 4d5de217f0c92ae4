// TeX to MathML, by Temml. It builds elements, and is not trusted with links, images or styles.

import temml from "temml";
import { describe } from "../platform/messages";
import "temml/dist/Temml-Local.css";
import "./mathml.css";

/** In ems. A rule or a space is no larger than this. */
const MAX_SIZE: [number, number] = [20, 200];

/** Gives the mistake in the formula, if it has one. */
export function setFormula(element: HTMLElement, tex: string, displayMode: boolean): string | undefined {
  try {
    temml.render(tex, element, { displayMode, throwOnError: true, trust: false, maxSize: MAX_SIZE });
    // A `\label` or a `\ref` would give the page an id or a link.
    for (const part of element.querySelectorAll("[id], [href]")) {
      part.removeAttribute("id");
      part.removeAttribute("href");
    }
    return undefined;
  } catch (error) {
    return describe(error)
      .replace(/ at (position|end of input).*/s, "")
      .trim();
  }
}
