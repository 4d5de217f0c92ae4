// A deck on paper: each slide at its last beat, as the screen shows it, with its picture in vectors.

import { h, render } from "preact";
import { activeStage } from "../canvas/canvas";
import { type Reading, showPage } from "../lessons/state";
import { loadFormulas } from "../parts/formula";
import { inform, message } from "../platform/messages";
import { themeChoice } from "../platform/modes";
import { isPresenting } from "../platform/presenting";
import { finish } from "../state/motion";
import { untilSettled } from "../state/query";
import { Lines } from "./board";
import { showFinished, thisMoment } from "./clicker";
import { strokes } from "./ink";

/** The image of a picture is framed otherwise than its canvas, so its ink is placed afresh. */
function inkOnImage(canvas: Element): Element {
  const [width = 1, height = 1, ...bounds] = activeStage.peek()?.sheet() ?? [];
  const shown = canvas.getBoundingClientRect();
  const scale = Math.min(shown.width / width, shown.height / height);
  const slideHeight = (canvas.closest("main")?.clientHeight ?? 0) / scale;
  const lines = h(Lines, { all: strokes.peek(), isOnPicture: true, bounds, slideHeight });
  const holder = document.createElement("div");
  render(h("svg", { class: "board", viewBox: `0 0 ${width} ${height}` }, lines), holder);
  const copy = holder.cloneNode(true) as Element;
  render(null, holder);
  return copy;
}

async function pictureAsImage(): Promise<HTMLImageElement | undefined> {
  const svg = await (await activeStage.peek()?.export("svg"))?.text();
  return svg ? Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` }) : undefined;
}

/** Steps are made no smaller than this, to fit on their slide. */
const LEAST_ZOOM = 0.6;

/** Paper cannot scroll. Steps that do not fit get smaller, or else follow their slide on pages of their own. */
function withAllSteps(sheet: HTMLElement): HTMLElement[] {
  const [shown, copy] = [document.querySelector("#app .steps"), sheet.querySelector<HTMLElement>(".steps .rows")];
  const excess = shown ? shown.scrollHeight - shown.clientHeight : 0;
  if (!shown || !copy || excess <= 0) return [sheet];
  const zoom = 1 - excess / (shown.querySelector(".rows")?.clientHeight ?? 1);
  if (zoom >= LEAST_ZOOM) {
    copy.style.zoom = String(zoom);
    return [sheet];
  }
  const rest = document.createElement("div");
  copy.replaceWith(Object.assign(document.createElement("p"), { textContent: "The steps are on the next page." }));
  rest.append(copy);
  return [sheet, rest];
}

async function copyOfSlide(slide: Reading, withInk: boolean): Promise<HTMLElement[]> {
  await showFinished(slide);
  finish();
  await document.fonts.ready;
  // The ink finds its place in the next frame.
  if (withInk) await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  await untilSettled();
  const sheet = document.createElement("section");
  sheet.append(document.querySelector("#app > main")?.cloneNode(true) ?? "");
  sheet.querySelector(withInk ? ".board .on-picture" : ".board")?.remove();
  const [canvas, shown] = [sheet, document].map((root) => root.querySelector("canvas:not(.empty)"));
  if (withInk && shown) canvas?.after(inkOnImage(shown));
  // A picture that is too large to export leaves its words.
  const image = canvas && (await pictureAsImage().catch(() => undefined));
  if (image) await Object.assign(image, { alt: canvas.ariaLabel }).decode();
  canvas?.replaceWith(image ?? canvas.ariaLabel ?? "");
  // The image has its own legend.
  if (image) sheet.querySelector(".key")?.remove();
  return withAllSteps(sheet);
}

export async function printDeck({ lesson, at }: Reading, withInk: boolean): Promise<void> {
  const before = { moment: thisMoment(), isPresenting: isPresenting.peek(), theme: themeChoice.peek() };
  const handout = Object.assign(document.createElement("div"), { className: "handout presenting" });
  if (lesson.formulas.length > 0) await loadFormulas();
  // The slides are laid out on the screen, at the size of the paper.
  document.documentElement.classList.add("on-paper");
  isPresenting.value = true;
  themeChoice.value = "light";
  try {
    for (const nth of lesson.pages.keys()) {
      inform(`Setting slide ${nth + 1} of ${lesson.pages.length}…`);
      handout.append(...(await copyOfSlide({ lesson, at: nth }, withInk)));
    }
  } finally {
    message.value = undefined;
    document.documentElement.classList.remove("on-paper");
    isPresenting.value = before.isPresenting;
    await showPage(lesson, at, before.moment);
  }
  document.querySelector(".handout")?.remove();
  document.body.append(handout);
  const tidy = (): void => {
    handout.remove();
    themeChoice.value = before.theme;
  };
  addEventListener("afterprint", tidy, { once: true });
  print();
}
