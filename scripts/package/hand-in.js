// The hand-in file, for the page and the command line. See docs/formats.md.

const FORMAT = "lambda-diamond hand-in";
const VERSION = 1;

/** @typedef {import("../../pkg/lambda_diamond.js").Answer} Answer */

/** A lesson that has lost its header line is one too, so that this can be reported. @param {string} text */
export const looksLikeLesson = (text) =>
  /^\s*lambda-diamond lesson\b/.test(text) || (/^##/m.test(text) && /^@(term|exercise) /m.test(text));

/** @param {string} text */
export const looksLikeHandIn = (text) => /^\s*\{/.test(text) && text.includes(`"${FORMAT}"`);

/** @param {string} lesson @param {string} name @param {{ question: string, answer: Answer }[]} answers @returns {string} */
export function writeHandIn(lesson, name, answers) {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, lesson, name, answers }, null, 1)}\n`;
}

/** @param {(item: unknown) => boolean} isItem @returns {(value: unknown) => boolean} */
const listOf = (isItem) => (value) => Array.isArray(value) && value.every(isItem);
const isPaths = listOf((path) => typeof path === "string" && /^[fab]*$/.test(path));

/** @type {Record<string, (value: unknown) => boolean>} */
const ANSWERS = {
  typed: (value) => typeof value === "string",
  picked: isPaths,
  marked: listOf(isPaths),
  chosen: listOf((choice) => choice === null || typeof choice === "boolean"),
};

/** @param {{ question?: unknown, answer?: object } | null} entry */
function isAnswered(entry) {
  const [[form, value] = ["", undefined], ...more] = Object.entries(entry?.answer ?? {});
  return (
    typeof entry?.question === "string" && more.length === 0 && Object.hasOwn(ANSWERS, form) && ANSWERS[form]?.(value)
  );
}

/**
 * Gives nothing for a file of another kind, and throws for a damaged one.
 * @param {string} text @returns {import("../../pkg/lambda_diamond.js").HandIn | undefined}
 */
export function readHandIn(text) {
  let source;
  try {
    source = JSON.parse(text);
  } catch {
    if (text.trim() === "" || /^\s*\{/.test(text)) throw new Error("It is cut off, or is no longer JSON.");
  }
  if (source?.format !== FORMAT) return undefined;
  const { version, lesson, name, answers } = source;
  if (version > VERSION) throw new Error(`It has version ${version}, which needs a newer release of Lambda Diamond.`);
  if (typeof name !== "string" || name.trim() === "") throw new Error("It has no name.");
  if (version !== VERSION || typeof lesson !== "string" || !Array.isArray(answers) || !answers.every(isAnswered)) {
    throw new Error("Its answers make no sense.");
  }
  return { lesson, name, answers: answers.map(({ question, answer }) => [question, answer]) };
}
