// A page's exercise: the teacher's question, or one like it for practice.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Generated, LessonPage, Problem as Posed } from "../../pkg/lambda_diamond.js";
import { askAbout } from "../engine/session";
import { Button, Choice, Problem } from "../parts/controls";
import { complain } from "../platform/messages";
import { type Basis, CURRENT_EDITION, sourceOf } from "../state/work";
import { useAnswer } from "./asking";
import { Attempt, type Task } from "./attempt";
import { NameForm } from "./hand-in";
import { plainWorkOf } from "./setup";
import { answersIn, editionOf, type Lesson, progressIn, record, recordAnswer } from "./state";

const SEEDS = 9000;
const LEVELS = [
  ["1", "easy"],
  ["2", "medium"],
  ["3", "hard"],
] as const;
type Level = (typeof LEVELS)[number][0];

interface ExerciseProps {
  lesson: Lesson;
  at: number;
  page: LessonPage;
  problem: Posed;
  onPractice: (isOn: boolean) => void;
}

function taskOf({ settings }: Basis, { document, problem }: Generated): Task {
  return {
    basis: {
      document,
      term: null,
      settings: { ...settings, names: "auto", edition: problem.edition ?? CURRENT_EDITION },
    },
    problem,
  };
}

/** Only an answer to this one is kept, and counts. */
function TeachersQuestion({ lesson, at, page, problem }: ExerciseProps): VNode {
  const { title, text } = lesson;
  const { question = "", isPersonal } = page;
  const kept = answersIn(title);
  const { name, answers } = kept;
  const basis = plainWorkOf(page);
  const { value: task, error } = useAnswer([isPersonal && name], async (): Promise<Task | undefined> => {
    if (!isPersonal) return { basis, problem };
    if (name === "") return undefined;
    return taskOf(basis, await askAbout(sourceOf(basis), "personal", { lesson: text, page: at, name }));
  });
  if (isPersonal && name === "") {
    return (
      <>
        <p class="verdict">Each student gets a question of their own here, made from their name.</p>
        <NameForm lesson={lesson} action="Get my question" />
      </>
    );
  }
  if (!task) return <Problem>{error}</Problem>;
  return (
    <Attempt
      key={task.basis.document}
      task={task}
      saved={answers[question]}
      savedEdition={editionOf(kept, question)}
      hints={page.hints}
      allowsSolution={page.allowsSolution}
      version={lesson.version}
      onAnswer={(answer) => recordAnswer(title, question, answer)}
      onSolved={() => record(title, { solved: [...new Set([...progressIn(title).solved, question])] })}
    />
  );
}

export function Exercise(props: ExerciseProps): VNode {
  const { page, problem, onPractice } = props;
  const [practice, setPractice] = useState<{ task: Task; seed: number; level: Level }>();
  const practise = (level: Level): void => {
    const seed = 1 + (practice?.seed ?? Math.floor(Math.random() * SEEDS));
    const basis = plainWorkOf(page);
    askAbout(sourceOf(basis), "generate", { like: problem, level: Number(level), seed }).then((made) => {
      setPractice({ task: taskOf(basis, made), seed, level });
      onPractice(true);
    }, complain);
  };
  const stop = (): void => {
    setPractice(undefined);
    onPractice(false);
  };
  return (
    <section class="exercise" aria-label="Exercise" data-kind={problem.kind}>
      {practice ? (
        <Attempt key={practice.seed} task={practice.task} hints={[]} allowsSolution version={1} />
      ) : (
        <TeachersQuestion {...props} />
      )}
      {page.isGenerated && (
        <div class="row practice">
          <Button onClick={() => practise(practice?.level ?? "1")}>Another one</Button>
          {practice && (
            <>
              <Choice label="Level" options={LEVELS} value={practice.level} onChange={practise} />
              <Button kind="quiet" onClick={stop}>
                Back to the lesson’s question
              </Button>
              <span class="status">This one is for practice. Seed {practice.seed}</span>
            </>
          )}
        </div>
      )}
    </section>
  );
}
