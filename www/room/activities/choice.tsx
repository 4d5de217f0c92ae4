// The room picks a choice. A show of hands is drawn in the same way.

import type { VNode } from "preact";
import type { LessonPage } from "../../../pkg/lambda_diamond.js";
import { Answered, Bar } from "../bars";
import { activeSubject, change, type Poll, pollOn, type Subject, sum, votesIn } from "../polls";
import { letterOf } from "../quoted";
import { type Activity, askOn } from "../stage";

/** If fewer are right, they talk to a neighbour and vote again. If nobody is, there is nothing to learn from one. */
const ENOUGH_RIGHT = 0.7;
/** The beats at which the phones vote. Each is followed by its bars. */
const VOTES = [0, 2];
const MOST_HANDS = 9_999;

/** Hands count with the first vote. */
function votesAt(poll: Poll, beat: number, { choices }: LessonPage): number[] {
  return votesIn(poll.rounds[beat], choices.length).map((votes, nth) => votes + ((beat === 0 && poll.hands[nth]) || 0));
}

export const choice: Activity = async (subject, poll) => {
  const { page } = subject;
  if (!page) return { isLast: true, next: "" };
  if (VOTES.includes(poll.beat)) {
    const term = page.document === undefined || page.quotesTerm ? undefined : await askOn(subject, "termToTap", []);
    const options = page.choices.map(([words]) => ({ words }));
    const terms: [string, string][] = term && page.view !== "check" ? [["", term.text]] : [];
    return {
      question: { words: page.prediction ?? [], terms, task: { type: "pick", lists: [{ options }] } },
      next: "The votes",
    };
  }
  const first = votesAt(poll, 0, page);
  const right = sum(first.filter((_, nth) => !page.choices[nth]?.[1])) / sum(first);
  const votesAgain = poll.beat === 1 && right > 0 && right < ENOUGH_RIGHT;
  const counts = VOTES.filter((beat) => beat < poll.beat).flatMap((beat) =>
    votesAt(poll, beat, page).map((count, nth): [string, number] => [
      `${letterOf(nth)}${beat > 0 ? ", second vote" : ""}`,
      count,
    ]),
  );
  return {
    counts,
    isLast: !votesAgain,
    next: votesAgain ? "A second vote, after they have talked to a neighbour" : "The right choice",
  };
};

/** The bars of one choice, and a field for its hands. */
export function Votes({ subject, page, nth }: { subject: Subject; page: LessonPage; nth: number }): VNode {
  const poll = pollOn(subject);
  const isShown = (beat: number): boolean => activeSubject.value !== subject || poll.beat > beat;
  const rounds = VOTES.filter(isShown).map((beat) => votesAt(poll, beat, page));
  const setHands = (count: number): void =>
    change(subject, {
      hands: page.choices.map((_, at) =>
        at === nth ? Math.min(Math.max(0, Math.floor(count) || 0), MOST_HANDS) : (poll.hands[at] ?? 0),
      ),
    });
  return (
    <>
      <div class="votes">
        {rounds.map(
          (votes, round) =>
            sum(votes) > 0 && (
              <Bar key={round} count={votes[nth] ?? 0} total={sum(votes)} tone={round > 0 ? "second" : ""} />
            ),
        )}
      </div>
      <input
        class="hands"
        type="number"
        min={0}
        placeholder="hands"
        aria-label={`Hands for ${letterOf(nth)}`}
        value={poll.hands[nth] || ""}
        onInput={(event) => setHands(event.currentTarget.valueAsNumber)}
      />
    </>
  );
}

export function Voting({ subject }: { subject: Subject }): VNode | null {
  const { beat, rounds } = pollOn(subject);
  if (activeSubject.value !== subject || !VOTES.includes(beat)) return null;
  return (
    <div class="row voting">
      {beat > 0 && <p>Convince your neighbour, and vote again.</p>}
      <Answered round={rounds[beat]} />
    </div>
  );
}
