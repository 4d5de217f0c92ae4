// The ink over a slide, and the pointer that draws it.

import { getStroke } from "perfect-freehand";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { activeStage } from "../canvas/canvas";
import { Button } from "../parts/controls";
import { work } from "../state/store";
import { canUndo, draw, pickUp, type Stroke, strokes, type Tool, tool, undoInk, wipe } from "./ink";

/** Left, top, width and height. */
export type Bounds = readonly number[];

/** As shares of the slide's height. */
const WIDTHS: Record<Tool, number> = { pen: 1 / 170, highlighter: 1 / 28 };
/** A point is kept to so many parts of its picture. */
const GRAIN = 10_000;

function Line({ stroke, bounds, slideHeight }: { stroke: Stroke; bounds: Bounds; slideHeight: number }): VNode {
  const [left = 0, top = 0, width = 0, height = 0] = bounds;
  const points = stroke.points.map(([x = 0, y = 0, pressure = 0.5]) => [left + x * width, top + y * height, pressure]);
  const size = WIDTHS[stroke.tool] * slideHeight;
  const thinning = stroke.tool === "pen" ? 0.5 : 0;
  const outline = getStroke(points, { size, thinning, streamline: 0.3, simulatePressure: false, last: true });
  return <path class={stroke.tool} d={`M${outline.map(([x, y]) => `${x?.toFixed(1)} ${y?.toFixed(1)}`).join("L")}Z`} />;
}

/** The ink on the picture that is shown now, or else that on the slide. */
export function Lines(props: { all: Stroke[]; isOnPicture: boolean; bounds: Bounds; slideHeight: number }): VNode {
  const view = props.isOnPicture ? work.value.view : undefined;
  const own = props.all.filter((stroke) => stroke.view === view);
  return (
    <g class={props.isOnPicture ? "on-picture" : "on-slide"}>
      {own.map((stroke, nth) => (
        <Line key={nth} stroke={stroke} bounds={props.bounds} slideHeight={props.slideHeight} />
      ))}
    </g>
  );
}

export function Board(): VNode {
  const element = useRef<SVGSVGElement>(null);
  const [wet, setWet] = useState<Stroke & { pointer: number }>();
  const [slide, setSlide] = useState<Bounds>([0, 0, 0, 0]);
  const [picture, setPicture] = useState<Bounds>();
  const [stage, all] = [activeStage.value, wet ? [...strokes.value, wet] : strokes.value];
  const isInUse = all.length > 0 || tool.value !== undefined;

  useLayoutEffect(() => {
    function measure(): void {
      const { left = 0, top = 0, width = 0, height = 0 } = element.current?.getBoundingClientRect() ?? {};
      const [x, y = 0, ...size] = stage?.bounds() ?? [];
      setSlide([0, 0, width, height]);
      setPicture(x === undefined ? undefined : [x - left, y - top, ...size]);
    }
    if (!isInUse || !element.current) return;
    const resizes = new ResizeObserver(measure);
    resizes.observe(element.current);
    addEventListener("painted", measure);
    return () => {
      resizes.disconnect();
      removeEventListener("painted", measure);
    };
  }, [stage, isInUse]);

  const pointOf = (event: PointerEvent, view: string | undefined): number[] => {
    const [left = 0, top = 0, width = 1, height = 1] = (view && picture) || slide;
    const corner = element.current?.getBoundingClientRect() ?? new DOMRect();
    const shares = [(event.clientX - corner.left - left) / width, (event.clientY - corner.top - top) / height];
    const point = event.pointerType === "pen" ? [...shares, event.pressure] : shares;
    return point.map((number) => Math.round(number * GRAIN) / GRAIN);
  };
  const begin = (event: PointerEvent): void => {
    // A hand may rest on the screen while a stylus writes.
    const isSecond = wet !== undefined && event.pointerType !== "pen";
    if (!tool.value || isSecond || event.button !== 0) return;
    element.current?.setPointerCapture(event.pointerId);
    const isOnPicture = document.elementsFromPoint(event.clientX, event.clientY).some((it) => it.matches("canvas"));
    const view = isOnPicture && picture ? work.value.view : undefined;
    setWet({ tool: tool.value, view, points: [pointOf(event, view)], pointer: event.pointerId });
  };
  const extend = (event: PointerEvent): void =>
    setWet((now) =>
      now?.pointer === event.pointerId ? { ...now, points: [...now.points, pointOf(event, now.view)] } : now,
    );
  const end = (event: PointerEvent): void => {
    if (wet?.pointer !== event.pointerId) return;
    draw({ tool: wet.tool, view: wet.view, points: [...wet.points, pointOf(event, wet.view)] });
    setWet(undefined);
  };
  const slideHeight = slide[3] ?? 0;
  return (
    <svg
      ref={element}
      class={tool.value ? "board drawing" : "board"}
      aria-hidden="true"
      onPointerDown={begin}
      onPointerMove={wet && extend}
      onPointerUp={end}
      onPointerCancel={() => setWet(undefined)}
    >
      <Lines all={all} isOnPicture={false} bounds={slide} slideHeight={slideHeight} />
      {picture && <Lines all={all} isOnPicture bounds={picture} slideHeight={slideHeight} />}
    </svg>
  );
}

export function InkTools(): VNode {
  const toggle = (wanted: Tool, name: string): VNode => (
    <button type="button" class="button chip" aria-pressed={tool.value === wanted} onClick={() => pickUp(wanted)}>
      {name}
    </button>
  );
  return (
    <>
      {tool.value && (
        <>
          <Button kind="quiet" onClick={wipe} disabled={strokes.value.length === 0}>
            Wipe
          </Button>
          <Button kind="quiet" onClick={undoInk} disabled={!canUndo.value}>
            Undo
          </Button>
          {toggle("highlighter", "Highlighter")}
        </>
      )}
      {toggle("pen", "Pen")}
    </>
  );
}
