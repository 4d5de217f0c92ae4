// The room taps a redex, and Next takes the winner.

import type { VNode } from "preact";
import type { Tappable } from "../../../pkg/lambda_diamond.js";
import { goTo } from "../../state/store";
import { Answered, Bars } from "../bars";
import { sum, votesIn } from "../polls";
import { type OptionList, paragraph } from "../protocol";
import { QuotedTerm } from "../quoted";
import { type Activity, askOn } from "../stage";

export const redexesOf = ({ text, redexes }: Tappable): OptionList => ({
  options: redexes.map(([span]) => ({ text, span })),
});

/** Without votes it shows only the redexes. */
export function Shares({ term: { text, redexes }, votes }: { term: Tappable; votes?: number[] }): VNode {
  const rows = redexes.map(([span], nth) => ({
    label: (
      <>
        <b>{nth + 1}</b> <QuotedTerm term={{ text, span }} />
      </>
    ),
    count: votes?.[nth] ?? 0,
    tone: votes ? "" : "unseen-yet",
  }));
  return <Bars rows={rows} total={sum(votes ?? [])} />;
}

export const redex: Activity = async (subject, poll) => {
  const term = await askOn(subject, "termToTap", subject.moves);
  if (term.redexes.length === 0) throw new Error("This term has no redex to vote on.");
  if (poll.beat === 0) {
    const words = subject.page?.prediction ?? paragraph("Which redex shall we take?");
    return {
      question: { words, terms: [], task: { type: "pick", lists: [redexesOf(term)] } },
      show: ({ rounds }) => [<Shares key="shares" term={term} />, <Answered key="count" round={rounds[0]} />],
      next: "Each redex with its share",
    };
  }
  const votes = votesIn(poll.rounds[0], term.redexes.length);
  const [, winner = ""] = term.redexes[votes.indexOf(Math.max(...votes))] ?? [];
  return {
    show: () => <Shares term={term} votes={votes} />,
    counts: votes.map((count, nth) => [`redex ${nth + 1}`, count]),
    isLast: true,
    finish: () => sum(votes) > 0 && goTo(0, [...subject.moves, winner]),
    next: "The winner’s step",
  };
};
