// The answer to the exercise that is being set, so that its author sees what it asks.

import type { VNode } from "preact";
import { askAbout } from "../engine/session";
import { useAnswer } from "../lessons/asking";
import { plainWorkOf } from "../lessons/setup";
import { openPage } from "../lessons/state";
import { Words } from "../parts/prose";
import { sourceOf } from "../state/work";

export function Solution(): VNode | null {
  const page = openPage.value;
  const { value: found, error } = useAnswer([page?.problem, page?.question], async () => {
    if (!page?.problem || page.isInWords) return undefined;
    const source = sourceOf(plainWorkOf(page));
    const isTrivial = await askAbout(source, "yieldsToGuessing", page.problem);
    return { isTrivial, ...(await askAbout(source, "solve", page.problem)) };
  });
  if (!page?.problem || !(found || error)) return null;
  return (
    <section class="solved" aria-label="Its answer">
      {error && <p class="note">Nobody has shown that this question has an answer. {error}</p>}
      {found?.isTrivial && <p class="note">This question is trivial: a guess, or the question copied, is right.</p>}
      {found && (
        <p>
          <b>Its answer.</b> <Words text={found.words} />
        </p>
      )}
      {found && "chosen" in found.answer && (
        <pre>{found.answer.chosen.map((it, nth) => `${nth + 1}: ${it ? "yes" : "no"}`).join(", ")}</pre>
      )}
      {found && "typed" in found.answer && <pre>{found.answer.typed}</pre>}
    </section>
  );
}
