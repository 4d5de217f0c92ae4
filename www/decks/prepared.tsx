// A reduction that an exercise is about, made by clicks.

import type { VNode } from "preact";
import { askAbout } from "../engine/session";
import { useAnswer } from "../lessons/asking";
import { Button } from "../parts/controls";
import { Term } from "../parts/term";
import { counted } from "../platform/messages";
import { DEFAULT_SETTINGS, paceOf, sourceOf } from "../state/work";
import { type Slide, valuesOf, withValues } from "./text";

interface PreparedProps {
  name: string;
  /** Which line of `@steps` it is. */
  nth: number;
  isSingle: boolean | undefined;
  slide: Slide;
  onChange: (slide: Slide, typedIn: string) => void;
}

export function Prepared({ name, nth, isSingle, slide, onChange }: PreparedProps): VNode {
  const lines = valuesOf(slide, "steps");
  const paths = (lines[nth] ?? "").split(" ").flatMap((word) => (word ? word.replace("root", "") : []));
  const passing = valuesOf(slide, "passing")[0] === "value" ? "value" : "name";
  const settings = { ...DEFAULT_SETTINGS, passing, eta: valuesOf(slide, "eta").length > 0 } as const;
  const source = sourceOf({ document: valuesOf(slide, "term").join("\n"), term: null, settings });
  const moves = isSingle ? [] : paths;
  const { value: view, isFresh } = useAnswer([source, moves], () =>
    askAbout(source, "steps", { moves, pace: paceOf(settings), maxRows: 0 }),
  );
  const set = (taken: string[]): void => {
    const all = Array.from({ length: Math.max(lines.length, nth + 1) }, (_, at) => lines[at] ?? "");
    onChange(withValues(slide, "steps", all.with(nth, taken.map((path) => path || "root").join(" "))), "steps");
  };
  return (
    <fieldset class="prepared">
      <legend>
        {name}: {isSingle ? "click its redex" : `${counted(paths.length, "step")}. Click a redex for another`}
      </legend>
      {view && (
        <Term
          term={view.current}
          label={name}
          numbers="position"
          chosen={isSingle ? paths : undefined}
          onPick={(path) => isFresh && set([...moves, path])}
        />
      )}
      {paths.length > 0 && !isSingle && (
        <Button kind="chip" onClick={() => set(paths.slice(0, -1))}>
          Take back a step
        </Button>
      )}
    </fieldset>
  );
}
