// The room answers an exercise: the slide's own, or a step, `cdev` or a counterexample. Equal answers go together.

import type { VNode } from "preact";
import type { Answer, Prose as Blocks, Caption, Group, Problem, ShownSheet } from "../../../pkg/lambda_diamond.js";
import { Canvas } from "../../canvas/canvas";
import { Prose, Words } from "../../parts/prose";
import { CURRENT_EDITION } from "../../state/work";
import { Answered, Bars } from "../bars";
import { positionsIn, type Round, type Subject, sum } from "../polls";
import { LONGEST_ANSWER, paragraph, type Question, type Task } from "../protocol";
import { type Activity, askOn } from "../stage";

/** The others are counted in one row. */
const MOST_GROUPS = 6;

const VERDICTS: Record<Group["verdict"], string> = {
  right: "Right",
  wrong: "Wrong",
  undecided: "Not decided",
  unfinished: "Right so far",
  unreadable: "Could not be read",
};
const YES_NO = [{ words: paragraph("yes") }, { words: paragraph("no") }];

function problemOf({ kind, problem, basis }: Subject): Problem {
  const blank = { strategy: "normal", branches: [], inAnyOrder: true, edition: CURRENT_EDITION } as const;
  const own = { step: { kind: "next", givens: ["any"] }, counterexample: { kind: "decide", givens: [basis.document] } }[
    kind as string
  ];
  return problem ?? { ...blank, branches: [], kind: "cdev", ...own };
}

const openLines = ({ lines }: ShownSheet): ShownSheet["lines"] => lines.filter(({ isOpen }) => isOpen);

function taskOf(sheet: ShownSheet): Task {
  const { input, statements } = sheet;
  if (input === "typing" || input === "writing" || input === "words")
    return { type: "write", isLong: input !== "typing" };
  if (input === "choices") {
    const about = [
      ...openLines(sheet).map(({ term }) => term.text),
      ...statements.map((_, nth) => `Statement ${nth + 1}`),
    ];
    return { type: "pick", lists: about.map((heading) => ({ heading, options: YES_NO })) };
  }
  const lists = openLines(sheet).map(({ name, term: { text, redexes } }) => ({
    heading: name,
    options: redexes.map(({ span }) => ({ text, span })),
    isSet: input === "sets",
  }));
  return { type: "pick", lists };
}

/** The lines of a proof, with dots for its holes. */
function holedLines({ aid }: ShownSheet): Caption[] {
  if (aid?.aid !== "holes") return [];
  return aid.lines.map(({ formula, reason, hole }, at) => [
    { text: `${at + 1}. ` },
    ...formula,
    { text: `${hole === "term" || hole === "line" ? " …" : ""} (${reason || "why?"})` },
  ]);
}

function questionOf(sheet: ShownSheet): Question {
  const statements =
    sheet.statements.length > 0 ? [{ list: [1, sheet.statements] as [number, typeof sheet.statements] }] : [];
  const terms = sheet.lines
    .filter(({ isOpen }) => !isOpen)
    .map(({ name, term }): [string, string] => [name, term.text]);
  const holes = holedLines(sheet).flatMap(paragraph);
  const advice = [
    ...(holes.length > 0 ? paragraph("Write each answer on a line of its own.") : []),
    ...(sheet.shape ? paragraph("The shape is on the screen.") : []),
    ...(sheet.aid?.aid === "drawing" ? paragraph("Write each step on a line: a term, →, and its result.") : []),
  ];
  return { words: [...paragraph(sheet.task), ...statements, ...holes, ...advice], terms, task: taskOf(sheet) };
}

function answerTo(sheet: ShownSheet, text: string): Answer {
  const task = taskOf(sheet);
  if (task.type !== "pick") return { typed: text.slice(0, LONGEST_ANSWER) };
  const positions = task.lists.map((_, list) => positionsIn(text, list));
  if (sheet.input === "choices")
    return { chosen: positions.map(([nth]) => (nth === undefined ? undefined : nth === 0)) };
  const paths = openLines(sheet).map(({ term }, list) =>
    (positions[list] ?? []).flatMap((nth) => term.redexes[nth]?.path ?? []),
  );
  return sheet.input === "sets" ? { marked: paths } : { picked: paths.flat().slice(0, 1) };
}

function counted(sheet: ShownSheet, round: Round = {}): [Answer, number][] {
  const counts = new Map<string, number>();
  for (const text of Object.values(round)) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].map(([text, count]) => [answerTo(sheet, text), count]);
}

function Groups({ groups, hasTerms }: { groups: Group[]; hasTerms: boolean }): VNode {
  const rows = groups.slice(0, MOST_GROUPS).map(({ verdict, term, diagnosis, count }) => ({
    label: (
      <>
        <b class={`badge ${verdict === "right" ? "right" : verdict === "wrong" ? "wrong" : ""}`}>{VERDICTS[verdict]}</b>{" "}
        {hasTerms && term && <code>{term}</code>}
        {(hasTerms || !term) && (
          <small>
            <Words text={diagnosis} />
          </small>
        )}
      </>
    ),
    count,
    tone: verdict,
  }));
  const others = sum(groups.slice(MOST_GROUPS).map(({ count }) => count));
  const total = sum(groups.map(({ count }) => count));
  return <Bars rows={others > 0 ? [...rows, { label: "Other answers", count: others }] : rows} total={total} />;
}

export const exercise: Activity = async (subject, poll) => {
  const [problem, { moves }] = [problemOf(subject), subject];
  const sheet = await askOn(subject, "sheet", { problem, made: [], moves });
  const question = questionOf(sheet);
  const posed = (
    <div class={poll.beat === 0 ? "posed" : "posed earlier"}>
      <p>
        <Words text={sheet.task} />
      </p>
      {sheet.lines.map(({ name, term }, nth) => (
        <p key={nth} class="given">
          {name && <small>{name}</small>} <code>{term.text}</code>
        </p>
      ))}
      {(poll.beat === 0 || (poll.beat > 1 && sheet.aid?.aid === "holes")) &&
        [
          ...holedLines(sheet).map(paragraph),
          ...sheet.statements.map((it, nth): Blocks => [{ list: [nth + 1, [it]] }]),
        ].map((line, nth) => (
          <div key={nth} class="posed-line">
            <Prose text={line} />
          </div>
        ))}
      {sheet.shape && (
        <section class="picture sketch" aria-label="The graph">
          <Canvas picture={sheet.shape} subject={sheet.shape.summary} />
        </section>
      )}
    </div>
  );
  if (poll.beat === 0) {
    return {
      question,
      show: ({ rounds }) => [posed, <Answered key="count" round={rounds[0]} />],
      next: "The answers in groups, without their terms",
    };
  }
  const groups = await askOn(subject, "tally", { moves, problem, answers: counted(sheet, poll.rounds[0]) });
  const counts = groups.map(({ verdict, term, count }): [string, number] => [
    term ? `${verdict}: ${term}` : verdict,
    count,
  ]);
  const terms = groups.flatMap(({ term }) => term ?? []).slice(0, MOST_GROUPS);
  // A long answer has no term to show, so the engine's own takes its place.
  const hasSolution = sheet.input === "writing";
  if (poll.beat > 1 && hasSolution) {
    const { answer, words } = await askOn(subject, "solve", problem);
    const solution = (
      <section key="solution" class="solution" aria-label="Solution">
        <pre>{"typed" in answer && answer.typed}</pre>
        <Words text={words} />
      </section>
    );
    return { show: () => [posed, solution], counts, isLast: true, next: "On with the talk" };
  }
  // The terms wait for one more press, which is the lecturer's choice.
  const isLast = poll.beat > 1 || !(hasSolution || terms.length > 0);
  const more = hasSolution ? "A solution" : `The terms, renamed: ${terms.join("; ")}`;
  return {
    show: () => [posed, <Groups key="groups" groups={groups} hasTerms={poll.beat > 1} />],
    counts,
    isLast,
    next: isLast ? "On with the talk" : more,
  };
};
