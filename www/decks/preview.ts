// The page itself is the preview: it shows the slide at hand.

import { useEffect, useLayoutEffect } from "preact/hooks";
import type { LessonPage } from "../../pkg/lambda_diamond.js";
import { useAnswer } from "../lessons/asking";
import { workOf } from "../lessons/setup";
import { closeLesson, type Lesson, openPage, predicted, reading, readLesson, showPage } from "../lessons/state";
import { loadFormulas } from "../parts/formula";
import { complain } from "../platform/messages";
import { isPresenting } from "../platform/presenting";
import { inOrder } from "../present/clicker";
import { writeWork } from "../state/format";
import { rememberHere } from "../state/tab";
import { chooseSlide, deck, draft, isEditing } from "./state";

export interface Mistake {
  line: number;
  message: string;
}

const pictureOf = (page: LessonPage | undefined): string | undefined =>
  page && `${page.problem !== undefined} ${writeWork(workOf(page).work)}`;

/** While only words change, the work stays, with whatever has been done in it. */
async function preview(lesson: Lesson, at: number): Promise<void> {
  if (reading.peek()?.at !== at || pictureOf(openPage.peek()) !== pictureOf(lesson.pages[at]))
    await showPage(lesson, at);
  reading.value = { lesson, at };
  predicted.value = "";
  rememberHere("lesson", lesson.text);
}

/** The engine does not read TeX, and nobody wants to find this mistake in front of a room. */
async function mistakeInFormulas({ formulas }: Lesson): Promise<string | undefined> {
  for (const [line, tex, isDisplayed] of formulas) {
    const mistake = (await loadFormulas()).setFormula(document.createElement("span"), tex, isDisplayed);
    if (mistake !== undefined) return `Line ${line} of the lesson: a formula cannot be read. ${mistake}`;
  }
  return undefined;
}

/** Gives the first mistake of the text. The page shows the last text that had none. */
export function usePreview(): Mistake | undefined {
  // After a talk, the editor takes up the slide that it has ended on.
  useLayoutEffect(() => {
    const shown = reading.peek();
    if (shown?.lesson.text === draft.peek().text) chooseSlide(shown.at);
  }, []);
  const { text, at } = draft.value;
  const isEmpty = deck.value.slides.length === 0;
  const { value: lesson, error, isFresh } = useAnswer([text], () => readLesson(text));
  useEffect(() => {
    if (isEmpty) closeLesson();
    else if (lesson && isFresh) void inOrder(() => preview(lesson, Math.min(at, lesson.pages.length - 1)));
  }, [lesson, at, isFresh, isEmpty]);

  const { value: inFormulas } = useAnswer([lesson?.text], async () => lesson && mistakeInFormulas(lesson));
  const complaint = isEmpty ? undefined : (error ?? lesson?.warnings[0] ?? inFormulas);
  // When the editor goes, so does this message.
  useLayoutEffect(
    () => () => {
      if (error && !isEmpty && (isPresenting.peek() || !isEditing.peek()))
        complain(`This is not your latest text, which has a mistake. ${error}`);
    },
    [error, isEmpty],
  );
  return complaint ? { line: Number(/^Line (\d+)/.exec(complaint)?.[1] ?? 1), message: complaint } : undefined;
}
