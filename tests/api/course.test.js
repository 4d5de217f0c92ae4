// The words of the built-in course.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";

const folder = new URL("../../www/lessons/", import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), "utf8");

test("each word of the glossary is explained, in bold, where the course first uses it", () => {
  const course = readdirSync(new URL("texts", folder))
    .map((name) => read(`texts/${name}`))
    .join("\n");
  const prose = course.replace(/^(#|lambda-diamond|@(?!hint|predict|reveal)).*/gm, "").toLowerCase();
  const words = [
    ...read("glossary.txt")
      .toLowerCase()
      .matchAll(/^(.+?):/gm),
  ].map(([, word]) => word);
  // A pair of brackets is the everyday word.
  const isEarly = (word) => {
    const first = new RegExp(`(?<![\\p{L}-])${word}(?! (for each|of brackets))`, "u").exec(prose);
    return !first || (prose.slice(0, first.index).match(/\*\*/g)?.length ?? 0) % 2 === 0;
  };
  assert.deepEqual(words.filter(isEarly), []);
});
