// A deck on paper: each slide at its last beat, as the screen shows it, with its picture in vectors.

import { activeStage } from "../canvas/canvas";
import { type Reading, showPage } from "../lessons/state";
import { loadFormulas } from "../parts/formula";
import { inform, message } from "../platform/messages";
import { themeChoice } from "../platform/modes";
import { isPresenting } from "../platform/presenting";
import { finish } from "../state/motion";
import { untilSettled } from "../state/query";
import { showFinished, thisMoment } from "./clicker";

async function pictureAsImage(): Promise<HTMLImageElement | undefined> {
  const svg = await (await activeStage.peek()?.export("svg"))?.text();
  return svg ? Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` }) : undefined;
}

async function copyOfSlide(slide: Reading): Promise<HTMLElement> {
  await showFinished(slide);
  finish();
  await document.fonts.ready;
  await untilSettled();
  const sheet = document.createElement("section");
  sheet.append(document.querySelector("#app > main")?.cloneNode(true) ?? "");
  const canvas = sheet.querySelector("canvas:not(.empty)");
  // A picture that is too large to export leaves its words.
  const image = canvas && (await pictureAsImage().catch(() => undefined));
  if (image) await Object.assign(image, { alt: canvas.ariaLabel }).decode();
  canvas?.replaceWith(image ?? canvas.ariaLabel ?? "");
  return sheet;
}

export async function printDeck({ lesson, at }: Reading): Promise<void> {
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
      handout.append(await copyOfSlide({ lesson, at: nth }));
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
