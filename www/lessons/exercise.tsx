// A page's exercise: the teacher's question, or one like it for practice.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Answer, LessonPage, Problem as Posed } from "../../pkg/lambda_diamond.js";
import { askCourse } from "../engine/course";
import { Button, Choice, Problem } from "../parts/controls";
import { complain } from "../platform/messages";
import { useAnswer } from "./asking";
import { Attempt, type Task } from "./attempt";
import { earn } from "./earned";
import { NameForm } from "./hand-in";
import { freshTask, taskOf } from "./practice";
import { answersIn, editionOf, handedInOf, progressIn, record, recordAnswer } from "./records";
import { miss } from "./review";
import { plainWorkOf } from "./setup";
import type { Lesson } from "./state";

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

const isWithheld = (lesson: Lesson, { withholds, question = "" }: LessonPage): boolean =>
  withholds && !handedInOf(lesson).includes(question);

/** Only an answer to this one is kept, and counts. */
function TeachersQuestion({ lesson, at, page, problem }: ExerciseProps): VNode {
  const { text } = lesson;
  const { question = "", isPersonal } = page;
  const kept = answersIn(lesson);
  const { name, answers } = kept;
  const basis = plainWorkOf(page);
  const { value: task, error } = useAnswer([isPersonal && name], async (): Promise<Task | undefined> => {
    if (!isPersonal) return { basis, problem };
    if (name === "") return undefined;
    return taskOf(basis, await askCourse("personalQuestion", text, at, name));
  });
  if (isPersonal && name === "") {
    return (
      <>
        <p class="verdict">Each student gets a question of their own here, made from their name.</p>
        <NameForm lesson={lesson} action="Get my question" />
      </>
    );
  }
  const solved = (answer: Answer): void => {
    record(lesson, { solved: [...new Set([...progressIn(lesson).solved, question])] });
    if (lesson.name && "typed" in answer) earn(page, answer.typed);
  };
  if (!task) return <Problem>{error}</Problem>;
  return (
    <Attempt
      key={`${task.basis.document} ${isWithheld(lesson, page)}`}
      isWithheld={isWithheld(lesson, page)}
      task={task}
      saved={answers[question]}
      savedEdition={editionOf(kept, question)}
      hints={page.hints}
      allowsSolution={page.allowsSolution}
      onAnswer={(answer) => recordAnswer(lesson, question, answer)}
      onSolved={solved}
      onWrong={() => page.isGenerated && miss(lesson, page)}
    />
  );
}

export function Exercise(props: ExerciseProps): VNode {
  const { page, problem, onPractice } = props;
  const [practice, setPractice] = useState<{ task: Task; seed: number; level: Level }>();
  const practise = (level: Level): void => {
    freshTask(page, Number(level)).then((fresh) => {
      setPractice({ ...fresh, level });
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
        <Attempt key={practice.seed} task={practice.task} hints={[]} allowsSolution />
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
