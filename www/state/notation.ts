// What the page may say: in the course's notation, and without what the open slide has yet to introduce.

import { computed, signal } from "@preact/signals";
import { restate } from "../../pkg/lambda_diamond.js";
import { work } from "./store";

const notation = computed(() => work.value.settings.notation);

/** For the page's own words, which have the paper's letters, `⇒` and `cdev X`. The engine must have loaded. */
export const stated = (words: string): string => restate(notation.value, words);

/** The words after the open page's `@hide`. */
export const leftOut = signal<string[]>([]);
