// A term with a step playing over it. The term itself is already the right one, and can be clicked.

import { effect, signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { TextFrame } from "../../pkg/lambda_diamond.js";
import { begin, type Cue } from "../state/motion";
import { columnsIn } from "./columns";
import { between, type Passage, passages, placeOf, type Run, shareOf } from "./tweening";
import { COLUMN } from "./typesetting";

/** What the present beat does. */
export const beatCaption = signal("");

interface MovingProps {
  frames: TextFrame[] | undefined;
  cue: Cue | undefined;
  /** How far above or below the term its motion starts, in pixels. */
  startOffset?: (box: HTMLElement) => number;
  children: ComponentChildren;
}

function glyphsOf({ actors }: Passage): HTMLElement[] {
  return actors.map(({ runs, classes }) => {
    const glyph = Object.assign(document.createElement("span"), { className: classes });
    const run = ([textContent, className]: Run): Node | string =>
      className ? Object.assign(document.createElement("b"), { textContent, className }) : textContent;
    glyph.append(...runs.map(run));
    return glyph;
  });
}

/** Gives a function that takes the motion away. */
function play(box: HTMLElement, term: Element, frames: TextFrame[], cue: Cue, offset: number): () => void {
  const style = getComputedStyle(term);
  const line = Number.parseFloat(style.lineHeight);
  const top = Number.parseFloat(style.paddingTop);
  const all = passages(frames, columnsIn(box.getBoundingClientRect().width, style));
  const layer = Object.assign(document.createElement("div"), { className: "glyphs", ariaHidden: "true" });
  layer.style.lineHeight = style.lineHeight;
  const first = cue.isBackwards ? all.at(-1) : all[0];
  let shown: { passage: Passage; glyphs: HTMLElement[] } | undefined;

  function show(time: number): void {
    const at = Math.max(
      0,
      all.findLastIndex(({ start }) => start < time),
    );
    const passage = all[at];
    if (!passage) return;
    const isNew = shown?.passage !== passage;
    if (!shown || isNew) {
      shown = { passage, glyphs: glyphsOf(passage) };
      layer.replaceChildren(...shown.glyphs);
    }
    const share = shareOf(passage, time);
    for (const [nth, actor] of passage.actors.entries()) {
      const [x, y] = placeOf(actor, share);
      Object.assign(shown.glyphs[nth]?.style ?? {}, {
        left: `${x * COLUMN}em`,
        top: `${y * line}px`,
        opacity: actor.opacity(share),
      });
    }
    const remaining = passage === first ? (cue.isBackwards ? share : 1 - share) : 0;
    layer.style.top = `${top + offset * remaining}px`;
    box.style.height = `${top + between(...passage.lines, share) * line}px`;
    box.dataset.beat = String(Math.ceil(time));
    beatCaption.value = frames[at + 1]?.caption ?? "";
  }
  function clear(): void {
    layer.remove();
    box.style.height = "";
    delete box.dataset.beat;
    beatCaption.value = "";
  }
  box.append(layer);
  const stop = effect(() => (cue.time.value === undefined ? clear() : show(cue.time.value)));
  begin(cue);
  return () => {
    stop();
    clear();
  };
}

export function Moving({ frames, cue, startOffset, children }: MovingProps): VNode {
  const element = useRef<HTMLDivElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the offset is measured once, at the start
  useLayoutEffect(() => {
    const [box, term] = [element.current, element.current?.firstElementChild];
    if (!box || !term || !frames?.length || cue?.time.peek() === undefined) return;
    return play(box, term, frames, cue, startOffset?.(box) ?? 0);
  }, [frames, cue]);
  return (
    <div ref={element} class="moving">
      {children}
    </div>
  );
}
