// The answers to one question, with equal ones together, for the teacher to mark.

import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Prose as Blocks, Mark, MarkedFile, Marks, Question, Ruling } from "../../pkg/lambda_diamond.js";
import { Button } from "../parts/controls";
import { Prose, Words } from "../parts/prose";
import { counted } from "../platform/messages";
import { decide } from "./desk";

const MOST_NAMES = 6;
const GROUPS_AT_ONCE = 50;

/** The students who gave one answer, each with their own mark. */
type Group = [row: MarkedFile, mark: Mark][];

function Asked({ text }: { text: Blocks }): VNode {
  return (
    <div class="asked">
      <Prose text={text} />
    </div>
  );
}

type Change = Partial<{ score: number | null; comment: string }>;

/** With a student's row it is an exception for them alone. Only what is in `change` is stored. */
function rule(question: Question, mark: Mark, row: MarkedFile | undefined, change: Change): void {
  const whose = row && { student: row.student, ...(row.fileKey && { file: row.fileKey }) };
  const { score, comment } = row === undefined ? mark.group : mark.own;
  const before: Change = {
    ...("score" in change && { score: score ?? null }),
    ...("comment" in change && { comment }),
  };
  const [fingerprint = ""] = question.fingerprints;
  decide({ question: question.name, fingerprint, answer: mark.key, ...whose, ...change }, before);
}

const isEmpty = ({ score, comment }: Ruling): boolean => score === undefined && comment === "";

const inWords = ({ score, comment }: Ruling): string =>
  [score !== undefined && counted(score, "point"), comment && `“${comment}”`].filter(Boolean).join(", ");

interface RulingProps {
  ruling: Ruling;
  /** The score that holds without this one. */
  otherwise: number | undefined;
  most: number;
  onChange: (change: Change) => void;
}

/** A field shows what is typed while it is typed, and else what is decided, also by Undo or in another tab. */
function RulingFields({ ruling, otherwise, most, onChange }: RulingProps): VNode {
  const decided = { score: String(ruling.score ?? ""), comment: ruling.comment };
  const [typed, setTyped] = useState<Partial<typeof decided>>({});
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new decision takes the place of what was typed
  useLayoutEffect(() => setTyped(({ score: _, ...rest }) => rest), [decided.score]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: likewise
  useLayoutEffect(() => setTyped(({ comment: _, ...rest }) => rest), [decided.comment]);
  return (
    <div class="row">
      <label>
        Points{" "}
        <input
          type="number"
          min={0}
          max={most}
          step="any"
          placeholder={String(otherwise ?? "?")}
          value={typed.score ?? decided.score}
          onInput={(event) => setTyped({ ...typed, score: event.currentTarget.value })}
          onChange={({ currentTarget: { valueAsNumber: given } }) => {
            const score = Number.isNaN(given) ? null : Math.max(0, Math.min(given, most));
            setTyped({ ...typed, score: String(score ?? "") });
            onChange({ score });
          }}
        />{" "}
        of {most}
      </label>
      <input
        type="text"
        aria-label="Comment"
        placeholder="A comment, for the feedback"
        value={typed.comment ?? decided.comment}
        onInput={(event) => setTyped({ ...typed, comment: event.currentTarget.value })}
        onChange={(event) => onChange({ comment: event.currentTarget.value })}
      />
      <Button kind="quiet" disabled={isEmpty(ruling)} onClick={() => onChange(TAKEN_BACK)}>
        Take back
      </Button>
    </div>
  );
}

const TAKEN_BACK: Change = { score: null, comment: "" };

function Answer({ question, group, isOne }: { question: Question; group: Group; isOne: boolean }): VNode | null {
  // An exception may have changed the status and the message of one student's mark.
  const [row, mark] = group.find(([, it]) => it.own.score === undefined) ?? group[0] ?? [];
  if (!row || !mark) return null;
  const exception = ([student, own]: Group[number]): VNode => (
    <p key={student.file} class="status" data-testid="exception">
      For {student.name} alone: {inWords(own.own)}{" "}
      <Button
        kind="chip"
        label={`Take back the exception for ${student.name}`}
        onClick={() => rule(question, own, student, TAKEN_BACK)}
      >
        Take back
      </Button>
    </p>
  );
  return (
    <li class={mark.status}>
      <b>
        {group
          .slice(0, MOST_NAMES)
          .map(([{ name }]) => name)
          .join(", ")}
        {group.length > MOST_NAMES && `, and ${group.length - MOST_NAMES} more`}
      </b>
      {mark.asked.length > 0 && <Asked text={mark.asked} />}
      {mark.answer && <pre>{mark.answer}</pre>}
      <p class="status">
        <Words text={mark.message} />
      </p>
      {isOne && !isEmpty(mark.group) && <p class="status">For all who gave this answer: {inWords(mark.group)}</p>}
      <p class="whose">{isOne ? `For ${row.name} alone` : "For all who gave this answer"}</p>
      <RulingFields
        ruling={isOne ? mark.own : mark.group}
        otherwise={(isOne ? mark.group.score : undefined) ?? mark.checked}
        most={question.points}
        onChange={(change) => rule(question, mark, isOne ? row : undefined, change)}
      />
      {!isOne && group.filter(([, it]) => !isEmpty(it.own)).map(exception)}
    </li>
  );
}

function groupsOf(rows: MarkedFile[], at: number): [key: string, Group][] {
  const groups = new Map<string, Group>();
  for (const row of rows) {
    const mark = row.marks[at];
    if (!mark) continue;
    const group = groups.get(mark.key) ?? [];
    group.push([row, mark]);
    groups.set(mark.key, group);
  }
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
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
  const groups = groupsOf(isOne ? rows.slice(row, row + 1) : rows, at).filter(([key]) => isOne || key !== "");
  if (!question) return null;
  return (
    <section class="answers" aria-label="Answers">
      <h3>{question.name}</h3>
      {!groups[0]?.[1][0]?.[1].asked.length && <Asked text={question.text} />}
      <ul>
        {groups.slice(0, shown).map(([key, group]) => (
          <Answer key={key} question={question} group={group} isOne={isOne} />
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
