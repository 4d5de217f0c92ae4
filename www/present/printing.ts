// Printing. Its code is fetched only when it is wanted.

import { loadCourse } from "../lessons/course";
import { reading } from "../lessons/state";
import { fetched } from "../platform/later";
import { inOrder } from "./clicker";

/** A lesson with exercises is a sheet, and one without is a deck. */
export function printOpenDeck(): void {
  void inOrder(async () => {
    const now = reading.peek();
    if (now?.lesson.pages.some(({ problem }) => problem)) (await loadCourse()).showPaper(now.lesson);
    else if (now) await (await fetched(import("./handout"))).printDeck(now);
  });
}
