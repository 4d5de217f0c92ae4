// The built-in lessons, in the order of their files, and their glossary.

import glossary from "./glossary.txt?raw";

const texts = import.meta.glob<string>("./texts/*.lesson", { query: "?raw", import: "default", eager: true });

export const LESSONS = Object.values(texts).map((text) => ({
  title: /^# (.*)/m.exec(text)?.[1] ?? "",
  exercises: text.match(/^@exercise /gm)?.length ?? 0,
  text,
}));

export const GLOSSARY = [...glossary.matchAll(/^(.+?): (.+)$/gm)].map(([, word = "", meaning = ""]) => ({
  word,
  meaning,
}));
