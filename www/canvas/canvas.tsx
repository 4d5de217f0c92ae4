// A picture: its tools, the canvas, and the same content as text.

import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Beat, Labels, Picture, Spot } from "../../pkg/lambda_diamond.js";
import { Button, Check, Menu } from "../parts/controls";
import { hasForcedColours, theme } from "../platform/modes";
import { ACCENT, OWN_INK } from "../platform/palette";
import { isPresenting } from "../platform/presenting";
import { isHeld, keepMenuShut } from "../platform/touch";
import { opensAtFirstBeat } from "../state/beats";
import { type Cue, finish } from "../state/motion";
import { PictureText } from "./picture-text";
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
  /** How many times further than usual a small picture may grow. */
  growth?: number;
  /** In pixels, above and below, for what is drawn over it. */
  margin?: number;
  /** Controls above the canvas, and those that wait in its menu. */
  tools?: ComponentChildren;
  menu?: ComponentChildren;
  /** For a picture that is a part of another, which the overview shows and Fit goes to. */
  whole?: { scene: Uint8Array; place: number | undefined; onShow: () => void } | undefined;
  /** Three numbers a mark: its item, its ink and its lane. */
  marks?: number[];
  legend?: Legend;
  /** An item to keep in sight. */
  follow?: number | undefined;
  onSpot?: (spot: Spot, picture: Picture) => void;
  /** With these two, any item can be chosen, and not only the spots. */
  onItem?: (item: number) => void;
  isItem?: (item: number) => boolean;
  /** Items that can be dragged. `onto` is told of each item that the pointer then meets, and says if it acted. */
  drag?: { items: number[]; onto: (item: number, isDropped: boolean) => boolean } | undefined;
  onHover?: (item: number | undefined) => void;
  fetchLabels?: (nodes: Uint32Array) => Promise<Labels>;
  fetchTerms?: () => Promise<string[]>;
  children?: ComponentChildren;
}

export function Canvas({
  picture,
  subject,
  cue,
  beats,
  holdCamera,
  growth = 1,
  margin = 0,
  tools,
  menu,
  whole,
  marks = [],
  legend = [],
  follow,
  onSpot,
  onItem,
  isItem,
  drag,
  onHover,
  fetchLabels,
  fetchTerms,
  children,
}: CanvasProps): VNode {
  const element = useRef<HTMLCanvasElement>(null);
  const [stage, setStage] = useState<Stage>();
  const [hovered, setHovered] = useState<number>();
  const [isListed, setListed] = useState(false);
  const fitted = useRef<string>(undefined);
  /** While an item is dragged: what the pointer went down on, and whether the drag has done anything. */
  const dragging = useRef<{ from: number; hasActed: boolean }>(undefined);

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
    Object.assign(stage, { fetchLabels, fetchTerms, growth, margin });
    stage.show(picture.scene);
    stage.showWhole(whole?.scene, whole?.place);
    if (holdCamera) stage.isMoved.value = true;
    if (fitted.current !== subject || !stage.isMoved.peek()) stage.frameScene();
    fitted.current = subject;
    hover(undefined);
  }, [stage, picture]);
  useLayoutEffect(() => {
    if (follow !== undefined) stage?.reveal(follow);
  }, [stage, follow]);
  useLayoutEffect(() => {
    if (!stage) return;
    Object.assign(stage, { legend, draggable: drag?.items ?? [] });
    stage.mark(hovered === undefined ? marks : [...marks, hovered, ...(isLink(hovered) ? [OWN_INK, 0] : [ACCENT, 1])]);
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: a cue is played once, when the new picture has been set
  useLayoutEffect(() => {
    if (cue && isCued && picture) stage?.play(cue, beats ?? []);
  }, [cue]);

  const spotOf = (item: number | undefined): Spot | undefined =>
    picture?.spots.find((spot) => spot.item === item && spot.steps);
  const isChoosable = (item: number | undefined): boolean =>
    item !== undefined && Boolean(isItem?.(item) || (onSpot && spotOf(item)));
  const hover = (candidate: number | undefined): void => {
    // A dot shows its term when it is pointed at, even if it cannot be chosen.
    const isNode = candidate !== undefined && !isLink(candidate);
    const item = isChoosable(candidate) || (isNode && stage?.isDot(candidate)) ? candidate : undefined;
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
    else stage?.frameScene();
  };
  const click = (event: MouseEvent): void => {
    const [item, dragged] = [stage?.itemAt(event), dragging.current];
    dragging.current = undefined;
    if (dragged && (dragged.hasActed || item !== dragged.from)) {
      if (!dragged.hasActed && item !== undefined) drag?.onto(item, true);
      return;
    }
    if (isHeld(event)) return;
    finish();
    if (stage?.isInOverview(event)) whole?.onShow();
    else choose(item);
  };
  const grasp = (event: PointerEvent): void => {
    const item = stage?.itemAt(event);
    dragging.current = item !== undefined && drag?.items.includes(item) ? { from: item, hasActed: false } : undefined;
    if (event.pointerType === "touch") hover(item);
  };
  const move = (event: PointerEvent): void => {
    const dragged = event.buttons === 0 ? undefined : dragging.current;
    if (event.buttons !== 0 && !dragged) return;
    const item = stage?.itemAt(event);
    hover(item);
    if (dragged && item !== undefined && drag?.onto(item, false)) dragged.hasActed = true;
  };
  const press = (event: KeyboardEvent): void => {
    const pan = opensAtFirstBeat() && !event.shiftKey ? undefined : PAN[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (pan) stage?.panBy(...pan);
    else if (event.key === "+" || event.key === "=") stage?.zoomBy(1.4);
    else if (event.key === "-") stage?.zoomBy(1 / 1.4);
    else if (event.key === "0") fit();
    else return;
    event.preventDefault();
  };
  const options = (): VNode => (
    <>
      {menu}
      <div class="row">
        <Button onClick={() => stage?.zoomBy(1.6)}>Zoom in</Button>
        <Button onClick={() => stage?.zoomBy(1 / 1.6)}>Zoom out</Button>
      </div>
      <Check checked={isListed} onChange={setListed}>
        The picture as text
      </Check>
    </>
  );
  return (
    <>
      <div class="row toolbar">
        <div class="row tools">{tools}</div>
        {(whole || stage?.isMoved.value) && (
          <Button kind="quiet" onClick={fit}>
            {whole ? "Whole graph" : "Fit"}
          </Button>
        )}
        <Menu label="Picture">{options}</Menu>
      </div>
      <div class="canvas">
        <canvas
          ref={element}
          role="img"
          aria-label={picture?.summary ?? "No picture"}
          tabIndex={0}
          class={`${isChoosable(hovered) ? "pointing" : ""}${picture ? "" : " empty"}`}
          onPointerDown={grasp}
          onPointerMove={move}
          onPointerLeave={(event) => isHeld(event) || hover(undefined)}
          onContextMenu={keepMenuShut}
          onClick={click}
          onKeyDown={press}
        />
        {children}
      </div>
      {isListed && picture && <PictureText picture={picture} onChoose={choose} onPoint={hover} />}
    </>
  );
}
