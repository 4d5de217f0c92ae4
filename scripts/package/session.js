// The engine's session, as the page has it, for the commands that need more than the public API.

import { Session } from "../../pkg/lambda_diamond.js";
import { Calculus } from "./node.js";

/** @typedef {import("../../pkg/lambda_diamond.js").Request} Request */
/** @typedef {import("../../pkg/lambda_diamond.js").Response} Response */
/** @template Union @typedef {Union extends unknown ? keyof Union : never} KeyOf */
/**
 * @typedef {<Q extends KeyOf<Request>>(question: Q, request: Extract<Request, Record<Q, unknown>>[Q])
 *   => Extract<Response, Record<Q, unknown>>[Q]} Ask
 */

const ALL_AT_ONCE = 100_000_000;

/** @param {string} text @param {"name" | "value"} passing @returns {Ask} */
export function openSession(text, passing) {
  const session = new Session({
    text,
    rules: { passing, names: "auto", eta: false, prelude: true },
    preferences: { fold: true, deBruijn: false, unfolded: [] },
  });
  return (question, request) => {
    for (;;) {
      const response = session.ask(/** @type {Request} */ (/** @type {unknown} */ ({ [question]: request })));
      if (response) return /** @type {Extract<Response, Record<typeof question, unknown>>} */ (response)[question];
      session.ask({ advanceReplay: ALL_AT_ONCE });
    }
  };
}

/** Throws a document's first mistake, and tells how it was read. @param {string} text @param {"name" | "value"} passing */
export function readAloud(text, passing) {
  const { terms, notices } = new Calculus({ passing }).read(text);
  if (terms.length === 0) throw new Error("The document has no term.");
  for (const { line, column, message } of notices) console.error(`${line}:${column}: note: ${message}`);
}
