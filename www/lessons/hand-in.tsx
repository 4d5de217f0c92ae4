// The student's name, and the file that they hand in.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { LessonPage } from "../../pkg/lambda_diamond.js";
import { askCourse } from "../engine/course";
import { Button } from "../parts/controls";
import { copy, dialog } from "../parts/dialog";
import { download } from "../platform/files";
import { complain, counted } from "../platform/messages";
import { lessonLink } from "../state/link";
import { answersIn, editionOf, handedInOf, record, recordName } from "./records";
import { type Lesson, turnTo } from "./state";

interface NameFormProps {
  lesson: Lesson;
  action: string;
  onNamed?: (name: string) => void;
}

export function NameForm({ lesson, action, onNamed }: NameFormProps): VNode {
  const [name, setName] = useState(answersIn(lesson).name);
  const submit = (event: Event): void => {
    event.preventDefault();
    recordName(lesson, name.trim());
    onNamed?.(name.trim());
  };
  return (
    <form class="row naming" onSubmit={submit}>
      <label>
        Your name{" "}
        <input
          type="text"
          required
          pattern=".*\S.*"
          value={name}
          autocomplete="name"
          onInput={(event) => setName(event.currentTarget.value)}
        />
      </label>
      <button type="submit" class="button primary">
        {action}
      </button>
    </form>
  );
}

function HandIn({ lesson }: { lesson: Lesson }): VNode {
  const kept = answersIn(lesson);
  const { name: earlier, answers } = kept;
  const questions = lesson.pages.flatMap(({ question }) => question ?? []);
  const given = questions.flatMap((question) => {
    const answer = answers[question];
    return answer ? { question, answer, edition: editionOf(kept, question) } : [];
  });
  const open = lesson.pages.filter(({ question }) => question !== undefined && !answers[question]);
  const isPersonal = earlier !== "" && lesson.pages.some((page) => page.isPersonal);
  const save = async (name: string): Promise<void> => {
    const isOutdated = ({ isPersonal: isOwn, question = "" }: LessonPage): boolean => isOwn && question in answers;
    const outdated = lesson.pages.findIndex(isOutdated);
    if (outdated >= 0 && name.toLowerCase() !== earlier.toLowerCase()) {
      dialog.value = undefined;
      complain(
        `Nothing is handed in yet. Under this name you have other questions: answer those, or hand in as “${earlier}”.`,
      );
      return turnTo(lesson, outdated);
    }
    const file = `${name} - ${lesson.title}`.replace(/[^\p{L}\p{N} -]/gu, "").slice(0, 100);
    const text = await askCourse("writeHandIn", {
      lesson: lesson.title,
      ...(lesson.id && { id: lesson.id }),
      name,
      answers: given,
    });
    download(`${file}.hand-in.json`, text, "application/json");
    record(lesson, { handedIn: [...new Set([...handedInOf(lesson), ...questions])] });
    dialog.value = undefined;
  };
  return (
    <>
      <p>
        You have answered {given.length} of {counted(questions.length, "exercise")}. The file holds your name and your
        answers. Send it to your teacher.
      </p>
      {open.length > 0 && <p>Still without an answer: {open.map(({ title }) => `“${title}”`).join(", ")}.</p>}
      {isPersonal && (
        <p>Some questions were made for the name below. With another name, their answers would not fit.</p>
      )}
      <NameForm lesson={lesson} action="Save the hand-in" onNamed={(name) => save(name).catch(complain)} />
    </>
  );
}

export function showHandIn(lesson: Lesson): void {
  dialog.value = { title: "Hand in", content: <HandIn lesson={lesson} /> };
}

/** What goes between teacher and student: the answers one way, and the lesson the other. */
export function Exchange({ lesson }: { lesson: Lesson }): VNode {
  return (
    <>
      {lesson.pages.some(({ problem }) => problem) && (
        <Button kind="quiet" onClick={() => showHandIn(lesson)}>
          Hand in
        </Button>
      )}
      <Button kind="quiet" onClick={() => copy(lessonLink(lesson.text), "The lesson’s link")}>
        Lesson link
      </Button>
    </>
  );
}
