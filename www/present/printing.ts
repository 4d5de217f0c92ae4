// Printing. Its code is fetched only when it is wanted.

import { loadCourse } from "../lessons/course";
import { reading } from "../lessons/state";
import { fetched } from "../platform/later";
import { inOrder } from "./clicker";

export function printSlides({ withInk } = { withInk: false }): void {
  void inOrder(async () => {
    const now = reading.peek();
    if (now) await (await fetched(import("./handout"))).printDeck(now, withInk);
  });
}

export function printWorksheet(): void {
  void inOrder(async () => {
    const now = reading.peek();
    if (now) (await loadCourse()).showPaper(now.lesson);
  });
}
