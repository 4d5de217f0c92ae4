// The answers to one question, with equal ones together, for the teacher to mark.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Prose as Blocks, Mark, MarkedFile, Marks, Question } from "../../pkg/lambda_diamond.js";
import { Button } from "../parts/controls";
import { Prose, Words } from "../parts/prose";
import { complain, counted } from "../platform/messages";
import { decide } from "./desk";

const MOST_NAMES = 6;
const GROUPS_AT_ONCE = 50;

interface Group {
  mark: Mark;
  rows: MarkedFile[];
}

function Asked({ text }: { text: Blocks }): VNode {
  return (
    <div class="asked">
      <Prose text={text} />
    </div>
  );
}

function Answer({
  question,
  group: { mark, rows },
  isOne,
}: {
  question: Question;
  group: Group;
  isOne: boolean;
}): VNode {
  const [score, setScore] = useState(mark.status === "undecided" ? "" : String(mark.score));
  const [comment, setComment] = useState(mark.comment);
  const save = (typedScore: string | undefined): void => {
    const kept = mark.isDecided ? mark.score : undefined;
    const given = typedScore === undefined ? kept : typedScore === "" ? undefined : Number(typedScore);
    const student = isOne ? rows[0]?.student : undefined;
    decide({ question: question.name, answer: mark.key, student, score: given, comment }).catch(complain);
  };
  const names = rows.slice(0, MOST_NAMES).map(({ name }) => name);
  return (
    <li class={mark.status}>
      <b>
        {names.join(", ")}
        {rows.length > MOST_NAMES && `, and ${rows.length - MOST_NAMES} more`}
      </b>
      {mark.asked.length > 0 && <Asked text={mark.asked} />}
      {mark.answer && <pre>{mark.answer}</pre>}
      <p class="status">
        <Words text={mark.message} />
      </p>
      <div class="row">
        <label>
          Points{" "}
          <input
            type="number"
            min={0}
            max={question.points}
            step="any"
            value={score}
            onInput={(event) => setScore(event.currentTarget.value)}
            onChange={({ currentTarget: field }) => field.reportValidity() && save(field.value)}
          />{" "}
          of {question.points}
        </label>
        <input
          type="text"
          aria-label="Comment"
          placeholder="A comment, for the feedback"
          value={comment}
          onInput={(event) => setComment(event.currentTarget.value)}
          onChange={() => save(undefined)}
        />
        {mark.isDecided && <span class="status">your mark</span>}
      </div>
    </li>
  );
}

function groupsOf(rows: MarkedFile[], at: number): Group[] {
  const groups = new Map<string, Group>();
  for (const row of rows) {
    const mark = row.marks[at];
    if (!mark) continue;
    const group = groups.get(mark.key) ?? { mark, rows: [] };
    group.rows.push(row);
    groups.set(mark.key, group);
  }
  return [...groups.values()].sort((a, b) => b.rows.length - a.rows.length);
}

interface AnswersProps {
  marks: Marks;
  at: number;
  /** With a row, only that student's answer is shown, and a mark is theirs alone. */
  row: number | undefined;
}

export function Answers({ marks: { questions, rows }, at, row }: AnswersProps): VNode | null {
  const [shown, setShown] = useState(GROUPS_AT_ONCE);
  const question = questions[at];
  const isOne = row !== undefined;
  const groups = groupsOf(isOne ? rows.slice(row, row + 1) : rows, at).filter(({ mark }) => isOne || mark.key !== "");
  if (!question) return null;
  return (
    <section class="answers" aria-label="Answers">
      <h3>{question.name}</h3>
      {!groups[0]?.mark.asked.length && <Asked text={question.text} />}
      <ul>
        {groups.slice(0, shown).map((group) => (
          <Answer key={group.mark.key} question={question} group={group} isOne={isOne} />
        ))}
      </ul>
      {groups.length > shown && (
        <Button onClick={() => setShown(shown + GROUPS_AT_ONCE)}>
          {counted(groups.length - shown, "more answer")}
        </Button>
      )}
    </section>
  );
}
