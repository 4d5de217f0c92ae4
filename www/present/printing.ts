// The handout's code is fetched only when one is wanted.

import { reading } from "../lessons/state";
import { fetched } from "../platform/later";
import { inOrder } from "./clicker";

export function printOpenDeck(): void {
  void inOrder(async () => {
    const now = reading.peek();
    if (now) await (await fetched(import("./handout"))).printDeck(now);
  });
}
