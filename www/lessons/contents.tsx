// A lesson's contents with the student's progress, the lectures, and the glossary.

import type { VNode } from "preact";
import { readCaption } from "../../pkg/lambda_diamond.js";
import { Item } from "../parts/controls";
import { dialog } from "../parts/dialog";
import { Words } from "../parts/prose";
import { complain } from "../platform/messages";
import { Exchange } from "./hand-in";
import { GLOSSARY, LECTURES, PUBLISHED, titleOf } from "./library";
import { progressIn } from "./records";
import { type Lesson, openLesson, reading, turnTo } from "./state";

function go(opening: Promise<void>): void {
  dialog.value = undefined;
  opening.catch(complain);
}

function Openers({ texts, page }: { texts: string[]; page?: number }): VNode {
  const item = (text: string): VNode => (
    <Item key={text} onClick={() => go(openLesson(text, page))}>
      {titleOf(text)}
    </Item>
  );
  return <>{texts.map(item)}</>;
}

export const LectureList = (): VNode => <Openers texts={LECTURES} page={0} />;
export const PublishedList = (): VNode => <Openers texts={PUBLISHED} />;

function Contents({ lesson, more }: { lesson: Lesson; more: VNode }): VNode {
  const [{ solved }, current] = [progressIn(lesson), reading.value?.at];
  return (
    <div class="contents">
      <div>
        <h3>{lesson.title}</h3>
        <div class="row">
          <Exchange lesson={lesson} />
          {more}
        </div>
        {lesson.pages.map(({ title, question }, at) => (
          <Item key={at} onClick={() => go(turnTo(lesson, at))}>
            {at === current ? <b>{title}</b> : title}{" "}
            {question && (solved.includes(question) ? <span class="done">✓ solved</span> : <small>exercise</small>)}
          </Item>
        ))}
      </div>
    </div>
  );
}

export function showContents(lesson: Lesson, more: VNode): void {
  dialog.value = { title: "Contents", content: <Contents lesson={lesson} more={more} /> };
}

export function showGlossary(): void {
  const entries = GLOSSARY.map(({ word, meaning }) => (
    <div key={word}>
      <dt>{word}</dt>
      <dd>
        <Words text={readCaption(meaning)} />
      </dd>
    </div>
  ));
  dialog.value = { title: "Glossary", content: <dl class="glossary">{entries}</dl> };
}
