// The page itself is the preview: it shows the slide at hand.

import { useEffect, useLayoutEffect } from "preact/hooks";
import type { LessonPage } from "../../pkg/lambda_diamond.js";
import { useAnswer } from "../lessons/asking";
import { workOf } from "../lessons/setup";
import { closeLesson, type Lesson, openPage, predicted, reading, readLesson, showPage } from "../lessons/state";
import { inOrder } from "../present/clicker";
import { writeWork } from "../state/format";
import { rememberHere } from "../state/tab";
import { chooseSlide, deck, draft } from "./state";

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

  const complaint = isEmpty ? undefined : (error ?? lesson?.warnings[0]);
  return complaint ? { line: Number(/^Line (\d+)/.exec(complaint)?.[1] ?? 1), message: complaint } : undefined;
}
