// The room plays Church–Rosser. Each half steers a path away from the other's, and then all lay the tiles that join them.

import type { ComponentChildren, VNode } from "preact";
import type { CornerQuestion, Room, Tappable } from "../../../pkg/lambda_diamond.js";
import { Canvas } from "../../canvas/canvas";
import { Answered, Bars } from "../bars";
import { type Poll, type Subject, sum, votesIn } from "../polls";
import { paragraph } from "../protocol";
import { letterOf } from "../quoted";
import { type Activity, askOn, type Stage } from "../stage";
import { redexesOf, Shares } from "./redex";

/** The steps of each half, and the tiles that the room is asked about. */
const ROUNDS = 3;
const MOST_ASKED = 3;
const HALVES = ["The left half", "The right half"];

type Sides = [string[], string[]];

/** Among the redexes with most votes the left half takes the first and the right half the last, so that they part. */
function winner(term: Tappable, poll: Poll, round: number, half: number): string[] {
  const votes = votesIn(poll.rounds[round], term.redexes.length, half);
  const most = Math.max(...votes);
  const [, path] = term.redexes[half === 0 ? votes.indexOf(most) : votes.lastIndexOf(most)] ?? [];
  return path === undefined ? [] : [path];
}

async function board(
  subject: Subject,
  sides: Sides,
  laid: number,
  room: Room,
): Promise<(words: ComponentChildren) => VNode> {
  const [left, right] = sides.map((steps) => [...subject.moves, ...steps]) as Sides;
  const { picture, caption } = await askOn(subject, "tiling", { left, right, fork: subject.moves.length, laid, room });
  return (words) => (
    <div class="game">
      <div class="game-words">{words ?? <p data-testid="game">{caption}</p>}</div>
      <section class="picture" aria-label="The two paths">
        <Canvas picture={picture} subject={JSON.stringify(sides)} />
      </section>
    </div>
  );
}

async function steering(subject: Subject, sides: Sides, terms: Tappable[], beat: number, room: Room): Promise<Stage> {
  const framed = await board(subject, sides, 0, room);
  const half = (term: Tappable, nth: number): VNode => (
    <div key={nth}>
      <h3>{HALVES[nth]}</h3>
      {term.redexes.length > 0 ? <Shares term={term} /> : <code>{term.text}</code>}
    </div>
  );
  const lists = terms.map((term) => ({
    ...redexesOf(term),
    heading: term.redexes.length > 0 ? "Your half’s term" : "Your half has reached a normal form.",
  }));
  return {
    question: {
      words: paragraph(`Step ${beat + 1}. Steer your half’s path away from the other one.`),
      terms: [],
      task: { type: "steer", lists },
    },
    show: ({ rounds }) => framed([...terms.map(half), <Answered key="count" round={rounds[beat]} />]),
    next: "Each half takes its step",
  };
}

function Corners({
  question: { sides, options, right },
  votes,
}: {
  question: CornerQuestion;
  votes?: number[];
}): VNode {
  const rows = options.map((text, nth) => ({
    label: (
      <>
        <b>{letterOf(nth)}</b> <code>{text}</code>
      </>
    ),
    count: votes?.[nth] ?? 0,
    tone: !votes ? "unseen-yet" : nth === right ? "right" : "wrong",
  }));
  return (
    <>
      <p>
        Where do <code>{sides[0]}</code> and <code>{sides[1]}</code> meet, in one parallel step each?
      </p>
      <Bars rows={rows} total={sum(votes ?? [])} />
    </>
  );
}

/** A tile that is asked about has two beats. Those between are laid with it, and the last beat lays the rest. */
async function tiling(subject: Subject, sides: Sides, poll: Poll, first: number, room: Room): Promise<Stage> {
  const all = await askOn(subject, "corners", { moves: subject.moves, sides });
  const asked = all.flatMap((question, tile) => (question ? [{ question, tile }] : [])).slice(0, MOST_ASKED);
  const votesOn = (question: CornerQuestion, nth: number): number[] =>
    votesIn(poll.rounds[first + 2 * nth], question.options.length);
  const [nth, isLaid] = [Math.floor((poll.beat - first) / 2), (poll.beat - first) % 2 === 1];
  const now = asked[nth];
  if (!now) {
    const framed = await board(subject, sides, all.length, room);
    const counts = asked.flatMap(({ question }, at) =>
      votesOn(question, at).map((count, option): [string, number] => [
        `tile ${at + 1}: ${question.options[option]}`,
        count,
      ]),
    );
    return { show: () => framed(undefined), counts, isLast: true, next: "On with the talk" };
  }
  const { question, tile } = now;
  const framed = await board(subject, sides, tile + Number(isLaid), room);
  if (isLaid)
    return {
      show: () => framed(<Corners question={question} votes={votesOn(question, nth)} />),
      next: "The next tiles",
    };
  return {
    question: {
      words: paragraph("Where do these two meet, in one parallel step each?"),
      terms: [
        ["Left", question.sides[0]],
        ["Right", question.sides[1]],
      ],
      task: { type: "pick", lists: [{ options: question.options.map((text) => ({ text })) }] },
    },
    show: ({ rounds }) =>
      framed([<Corners key="corners" question={question} />, <Answered key="count" round={rounds[poll.beat]} />]),
    next: "The tile is laid",
  };
}

export const game: Activity = async (subject, poll, room) => {
  const sides: Sides = [[], []];
  let round = 0;
  for (; round < ROUNDS; round++) {
    const terms = await Promise.all(sides.map((steps) => askOn(subject, "termToTap", [...subject.moves, ...steps])));
    if (terms.every(({ redexes }) => redexes.length === 0)) break;
    if (round === poll.beat) return steering(subject, sides, terms, round, room);
    for (const [half, term] of terms.entries()) sides[half]?.push(...winner(term, poll, round, half));
  }
  if (round === 0) throw new Error("This term has no redex, so there is nothing to steer.");
  return tiling(subject, sides, poll, round, room);
};
