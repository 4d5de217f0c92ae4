// The table of a class's marks, for the page and the command line. The engine gives each verdict.

import { looksLikeLesson, readHandIn } from "./hand-in.js";

/** @typedef {import("../../pkg/lambda_diamond.js").Marks} Marks */
/** @typedef {import("../../pkg/lambda_diamond.js").HandIn} HandIn */
/** @typedef {{ file: string, text?: string, error?: string }} Read */
/** @typedef {{ status: "right" | "wrong" | "missing", score: number, message: string, cause: string | undefined }} Result */
/**
 * A row that is not marked has no results and no total.
 * @typedef {{ file: string, name: string, status: "marked" | "damaged" | "duplicate" | "foreign", results: Result[], total?: number, remark: string }} Row
 */
/** @typedef {{ questions: Marks["questions"], rows: Row[] }} Table */

const MOST_MISTAKES = 5;

/** Rounded, so that 0.1 and 0.2 make 0.3. @param {number[]} points */
export const totalOf = (points) => Number(points.reduce((sum, each) => sum + each, 0).toFixed(6));

/** @param {Row} row @param {Row["status"]} status @param {string} why @returns {Row} */
const unmarked = (row, status, why) => ({ ...row, status, results: [], remark: `${status}: ${why}` });

/** @param {Row} row @param {Marks["rows"][number]} marked @param {Marks["questions"]} questions @returns {Row} */
function withMarks(row, marked, questions) {
  if (marked.status !== "marked") return unmarked(row, marked.status, marked.remark);
  const results = marked.marks.map((mark, at) => ({
    status: mark.status,
    score: mark.status === "right" ? (questions[at]?.points ?? 0) : 0,
    message: mark.status === "wrong" ? mark.message : { right: "", missing: "There is no answer." }[mark.status],
    cause: mark.status === "wrong" ? mark.cause : undefined,
  }));
  return { ...row, results, total: totalOf(results.map(({ score }) => score)), remark: marked.remark };
}

/**
 * @param {string} sheet @param {Read[]} files
 * @param {(homework: import("../../pkg/lambda_diamond.js").Homework) => Marks | Promise<Marks>} ask
 * @returns {Promise<Table>}
 */
export async function markHomework(sheet, files, ask) {
  const isLesson = looksLikeLesson(sheet);
  /** @type {HandIn[]} */
  const handIns = [];
  /** @type {string[]} */
  const texts = [];
  const read = files.map(({ file, text, error }) => {
    /** @type {Row} */
    const row = { file, name: file, status: "marked", results: [], remark: "" };
    if (text === undefined) return unmarked(row, "damaged", error ?? "");
    try {
      const handIn = isLesson ? readHandIn(text) : undefined;
      if (isLesson && !handIn) return unmarked(row, "foreign", "It is no hand-in.");
      if (handIn) handIns.push(handIn);
      texts.push(text);
      return { ...row, name: handIn?.name ?? file };
    } catch (damage) {
      return unmarked(row, "damaged", damage instanceof Error ? damage.message : "");
    }
  });
  const { questions, rows: marked } = await ask(isLesson ? { lesson: [sheet, handIns] } : { elsa: [sheet, texts] });
  const verdicts = marked.values();
  /** @type {Map<string, string>} */
  const firstFiles = new Map();
  const rows = read.map((blank) => {
    const verdict = blank.status === "marked" ? verdicts.next().value : undefined;
    const row = verdict ? withMarks(blank, verdict, questions) : blank;
    if (row.status !== "marked") return row;
    const student = isLesson ? row.name.toLowerCase().trim().replace(/\s+/g, " ") : row.file;
    const first = firstFiles.get(student);
    if (first !== undefined)
      return unmarked(blank, "duplicate", `${row.file} has the same name as ${first}, which is marked.`);
    firstFiles.set(student, row.file);
    return row;
  });
  return { questions, rows };
}

/** Mistakes with one cause on one question count as the same. @param {Table} table @returns {string[]} */
export function commonMistakes({ questions, rows }) {
  /** @type {Map<string, { count: number, example: string }>} */
  const found = new Map();
  for (const { results } of rows) {
    for (const [at, { status, cause, message }] of results.entries()) {
      const key = `${at} ${cause ?? message}`;
      const { count = 0, example = `${questions[at]?.name}${cause ? ` (${cause})` : ""}: ${message}` } =
        found.get(key) ?? {};
      if (status === "wrong") found.set(key, { count: count + 1, example });
    }
  }
  const ranked = [...found.values()].sort((a, b) => b.count - a.count);
  return ranked.slice(0, MOST_MISTAKES).map(({ count, example }) => `${count} × ${example}`);
}

/** A spreadsheet would run a text that begins like a formula. @param {string | number | undefined} value */
function cell(value = "") {
  if (typeof value === "number") return String(value);
  const text = /^(\s*[=+\-@]|[\t\r\n])/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** @param {Table} table @returns {string} */
export function toCsv({ questions, rows }) {
  const heading = ["name", "file", "status", ...questions.map(({ name }) => name), "total", "remark"];
  const lines = rows.map(({ name, file, status, results, total, remark }) => [
    name,
    file,
    status,
    ...questions.map((_, at) => results[at]?.score),
    total,
    remark,
  ]);
  return [heading, ...lines].map((line) => `${line.map((value) => cell(value)).join(",")}\r\n`).join("");
}

/** @param {Table["questions"]} questions @param {Row} row */
export function toGradescope(questions, { results, total = 0, remark }) {
  const tests = questions.map(({ name, points }, at) => ({
    name,
    score: results[at]?.score ?? 0,
    max_score: points,
    status: results[at]?.status === "right" ? "passed" : "failed",
    output: results[at]?.message ?? remark,
  }));
  return { score: total, output: remark, tests };
}
