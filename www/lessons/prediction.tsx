// A question that is to be answered before the page's figure is shown.

import { Fragment, type VNode } from "preact";
import { useState } from "preact/hooks";
import type { LessonPage } from "../../pkg/lambda_diamond.js";
import { Prose } from "../parts/prose";
import { Term } from "../parts/term";
import { TermInput } from "../parts/term-input";
import { isPresenting } from "../platform/presenting";
import { Votes, Voting } from "../room/activities/choice";
import { slideSubject } from "../room/polls";
import { letterOf } from "../room/quoted";
import { useQuery } from "../state/query";
import { ask } from "../state/store";
import { miss } from "./review";
import { type Lesson, predicted } from "./state";

/** The room must see what it is asked about. */
export function TermInQuestion(): VNode | null {
  const pace = { strategy: "normal", stride: "step" } as const;
  const { value: view } = useQuery([], () => ask("steps", { moves: [], pace, maxRows: 0 }));
  return view ? (
    <div class="in-question">
      <Term term={view.current} label="The term in question" numbers="position" />
    </div>
  ) : null;
}

interface PredictionProps {
  lesson: Lesson;
  page: LessonPage;
}

function Choices({ lesson, page }: PredictionProps): VNode {
  const [tried, setTried] = useState<number[]>([]);
  const isOpen = predicted.value === undefined;
  // Only a talk has one.
  const subject = slideSubject.value;
  const choose = (nth: number): void => {
    setTried([...tried, nth]);
    if (page.choices[nth]?.[1]) miss(lesson, page);
    else predicted.value = "";
  };
  const toneOf = (nth: number): string | undefined =>
    page.choices[nth]?.[1] ? (tried.includes(nth) ? "wrong" : undefined) : isOpen ? undefined : "right";
  const reply = isOpen && page.choices[tried.at(-1) ?? -1]?.[1];
  return (
    <>
      <fieldset class={isOpen ? "choices" : "choices answered-already"} aria-label="Your prediction">
        {page.choices.map(([text], nth) => (
          <Fragment key={nth}>
            <button type="button" class={toneOf(nth)} aria-disabled={!isOpen} onClick={() => isOpen && choose(nth)}>
              {subject && <b class="letter">{letterOf(nth)}</b>}
              <Prose text={text} />
            </button>
            {subject && <Votes subject={subject} page={page} nth={nth} />}
          </Fragment>
        ))}
      </fieldset>
      {subject && <Voting subject={subject} />}
      {reply && (
        <div class="reply" data-testid="reply">
          <strong>Not quite.</strong> <Prose text={reply} />
        </div>
      )}
    </>
  );
}

function Guess(): VNode | null {
  const [guess, setGuess] = useState("");
  const commit = (event: Event): void => {
    event.preventDefault();
    predicted.value = guess.trim();
  };
  if (predicted.value) return <p class="guess">You said: {predicted.value}</p>;
  if (predicted.value !== undefined || isPresenting.value) return null;
  return (
    <form class="row" onSubmit={commit}>
      <TermInput label="Your prediction" value={guess} onChange={setGuess} />
      <button type="submit" class="button primary">
        Show me
      </button>
    </form>
  );
}

export function Prediction({ lesson, page }: PredictionProps): VNode {
  return (
    <div class="prediction">
      <Prose text={page.prediction} />
      {page.choices.length > 0 ? <Choices lesson={lesson} page={page} /> : <Guess />}
      {predicted.value !== undefined && <Prose text={page.reveal} />}
    </div>
  );
}
