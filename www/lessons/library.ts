// The built-in lessons and lectures, in the order of their files, and their glossary.

import glossary from "./glossary.txt?raw";

const texts = import.meta.glob<string>("./texts/*.lesson", { query: "?raw", import: "default", eager: true });
const lectures = import.meta.glob<string>("./lectures/*.lesson", { query: "?raw", import: "default", eager: true });

const own = import.meta.glob<string>("./own/*.lesson", { query: "?raw", import: "default", eager: true });

export const titleOf = (text: string): string => /^# (.*)/m.exec(text)?.[1] ?? "";

export const LECTURES = Object.values(lectures);
/** The decks and sheets of whoever has published this site. */
export const PUBLISHED = Object.values(own);

export interface CourseLesson {
  /** That of its file, without the number. Addresses use it. */
  name: string;
  title: string;
  exercises: number;
  text: string;
}

export const LESSONS: CourseLesson[] = Object.entries(texts).map(([file, text]) => ({
  name: file.replace(/^.*\/\d+-|\.lesson$/g, ""),
  title: titleOf(text),
  exercises: text.match(/^@exercise /gm)?.length ?? 0,
  text,
}));

export const GLOSSARY = [...glossary.matchAll(/^(.+?): (.+)$/gm)].map(([, word = "", meaning = ""]) => ({
  word,
  meaning,
}));
