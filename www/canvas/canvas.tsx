// A picture: the canvas, its zoom buttons, and the same content as text.

import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Beat, Picture, Spot } from "../../pkg/lambda_diamond.js";
import { Button } from "../parts/controls";
import { MAX_LISTED } from "../platform/limits";
import { hasForcedColours, isPresenting, theme } from "../platform/modes";
import { ACCENT } from "../platform/palette";
import { type Cue, finish } from "../state/motion";
import { type Legend, Stage } from "./stage";

/** The picture that Export saves. */
export const activeStage = signal<Stage | undefined>(undefined);

const PAN: Record<string, [number, number]> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};

export const isLink = (item: number): boolean => item % 2 === 1;

/** All the steps that lead to a spot. */
export function stepsTo(picture: Picture, spot: Spot): string[] {
  const legs: string[][] = [];
  for (let at: Spot | undefined = spot; at; at = picture.spots[at.after ?? -1]) legs.unshift(at.steps ?? []);
  return legs.flat();
}

export interface CanvasProps {
  picture: Picture | undefined;
  /** A new subject is fitted to the canvas. So is any new picture, unless the user has moved the camera. */
  subject: string;
  /** The motion that leads to this picture, and the scenes that it passes through. */
  cue?: Cue | undefined;
  beats?: Beat[] | undefined;
  holdCamera?: boolean | undefined;
  /** It opens whole, even if its labels are then too small to show. */
  showsAll?: boolean | undefined;
  /** For a picture that is a part of another, which the overview shows and Fit goes to. */
  whole?: { scene: Uint8Array; place: number | undefined; onShow: () => void } | undefined;
  /** Three numbers a mark: its item, its ink and its lane. */
  marks?: number[];
  legend?: Legend;
  /** An item to keep in sight. */
  follow?: number | undefined;
  onSpot?: (spot: Spot, picture: Picture) => void;
  /** With this, any item can be chosen, and not only the spots. */
  onItem?: (item: number) => void;
  onHover?: (item: number | undefined) => void;
  fetchLabels?: (nodes: Uint32Array) => Promise<string[]>;
  children?: ComponentChildren;
}

export function Canvas({
  picture,
  subject,
  cue,
  beats,
  holdCamera,
  showsAll = false,
  whole,
  marks = [],
  legend = [],
  follow,
  onSpot,
  onItem,
  onHover,
  fetchLabels,
  children,
}: CanvasProps): VNode {
  const element = useRef<HTMLCanvasElement>(null);
  const [stage, setStage] = useState<Stage>();
  const [hovered, setHovered] = useState<number>();
  const [isListed, setListed] = useState(false);
  const fitted = useRef<string>(undefined);

  useLayoutEffect(() => {
    const made = element.current ? new Stage(element.current, isPresenting.peek()) : undefined;
    setStage(made);
    activeStage.value = made;
    // Browser tests ask where an item is drawn, and then click there.
    const positionOf = (item: number): Float32Array | undefined => {
      finish();
      return made?.position(item);
    };
    Object.assign(element.current ?? {}, { positionOf });
    return () => {
      if (activeStage.peek() === made) activeStage.value = undefined;
      made?.dispose();
    };
  }, []);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the palette follows the theme
  useLayoutEffect(
    () => stage?.restyle(isPresenting.value),
    [stage, isPresenting.value, theme.value, hasForcedColours.value],
  );
  const isCued = cue?.time.peek() !== undefined;
  // biome-ignore lint/correctness/useExhaustiveDependencies: any new picture or cue ends the film before it
  useLayoutEffect(() => stage?.leave(isCued), [picture, cue]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the subject counts only once its picture has come
  useLayoutEffect(() => {
    if (!stage || !picture) return;
    stage.fetchLabels = fetchLabels;
    stage.show(picture.scene);
    stage.showWhole(whole?.scene, whole?.place);
    stage.isMoved ||= holdCamera === true;
    if (fitted.current !== subject) stage.frameScene(showsAll);
    else if (!stage.isMoved) stage.frameScene();
    fitted.current = subject;
    hover(undefined);
  }, [stage, picture, showsAll]);
  useLayoutEffect(() => {
    if (follow !== undefined) stage?.reveal(follow);
  }, [stage, follow]);
  useLayoutEffect(() => {
    if (!stage) return;
    stage.legend = legend;
    stage.mark(hovered === undefined ? marks : [...marks, hovered, ACCENT, isLink(hovered) ? 0 : 1]);
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: a cue is played once, when the new picture has been set
  useLayoutEffect(() => {
    if (cue && isCued && picture) stage?.play(cue, beats ?? []);
  }, [cue]);

  const spotOf = (item: number | undefined): Spot | undefined =>
    picture?.spots.find((spot) => spot.item === item && spot.steps);
  const hover = (candidate: number | undefined): void => {
    const item = onItem || (onSpot && spotOf(candidate)) ? candidate : undefined;
    if (item !== hovered) onHover?.(item);
    setHovered(item);
  };
  const choose = (item: number | undefined): void => {
    const spot = spotOf(item);
    if (item !== undefined) onItem?.(item);
    if (spot && picture) onSpot?.(spot, picture);
  };
  const fit = (): void => {
    finish();
    if (whole) whole.onShow();
    else stage?.frameScene(true);
  };
  const click = (event: MouseEvent): void => {
    const inOverview = stage?.overviewAt(event);
    const item = stage?.itemAt(event);
    finish();
    if (!inOverview) choose(item);
    else if (whole) whole.onShow();
    else stage?.centreOn(inOverview);
  };
  const press = (event: KeyboardEvent): void => {
    const pan = isPresenting.peek() && !event.shiftKey ? undefined : PAN[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (pan) stage?.panBy(...pan);
    else if (event.key === "+" || event.key === "=") stage?.zoomBy(1.4);
    else if (event.key === "-") stage?.zoomBy(1 / 1.4);
    else if (event.key === "0") fit();
    else return;
    event.preventDefault();
  };
  return (
    <div class="canvas">
      <canvas
        ref={element}
        role="img"
        aria-label={picture?.summary ?? "No picture"}
        tabIndex={0}
        class={`${hovered === undefined ? "" : "pointing"}${picture ? "" : " empty"}`}
        onPointerMove={(event) => event.buttons === 0 && hover(stage?.itemAt(event))}
        onPointerLeave={() => hover(undefined)}
        onClick={click}
        onKeyDown={press}
      />
      {children}
      <div class="zoom">
        <Button label="Zoom in" onClick={() => stage?.zoomBy(1.6)}>
          +
        </Button>
        <Button label="Zoom out" onClick={() => stage?.zoomBy(1 / 1.6)}>
          −
        </Button>
        <Button onClick={fit}>Fit</Button>
        <button
          type="button"
          class="button"
          aria-expanded={isListed}
          aria-label="Text of the picture"
          onClick={() => setListed(!isListed)}
        >
          Text
        </button>
      </div>
      {isListed && picture && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it
        <section class="spots" aria-label="The picture as text" tabIndex={0}>
          <p>{picture.summary}</p>
          <ul>
            {picture.spots
              .filter(({ text }) => text)
              .slice(0, MAX_LISTED)
              .map((spot, at) => (
                <li key={at}>
                  {spot.steps ? (
                    <button
                      type="button"
                      class="item"
                      data-item={spot.item}
                      onClick={() => choose(spot.item)}
                      onFocus={() => hover(spot.item)}
                      onBlur={() => hover(undefined)}
                    >
                      {spot.text}
                    </button>
                  ) : (
                    spot.text
                  )}
                </li>
              ))}
          </ul>
        </section>
      )}
    </div>
  );
}
