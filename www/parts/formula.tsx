// A formula in a lesson. Until the library has come, and where it cannot read one, the TeX shows as text.

import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { fetched, onDemand } from "../platform/later";

export const loadFormulas = (): Promise<typeof import("./mathml")> => fetched(import("./mathml"));
export const mathml = onDemand(loadFormulas);

export function Formula({ tex, isDisplayed }: { tex: string; isDisplayed: boolean }): VNode {
  const element = useRef<HTMLSpanElement>(null);
  const setFormula = mathml().module?.setFormula;
  useLayoutEffect(() => {
    if (!element.current) return;
    const isSet = setFormula && setFormula(element.current, tex, isDisplayed) === undefined;
    if (!isSet) element.current.textContent = tex;
  }, [setFormula, tex, isDisplayed]);
  return <span ref={element} class={isDisplayed ? "tex displayed" : "tex"} />;
}
