// What the commands share: their arguments and their errors.

import { parseArgs } from "node:util";

export const WRONG_CALL = 2;

export class WrongCall extends Error {}

/** @param {unknown} error @returns {string} */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** `line:column`, for a mistake in a document. @param {unknown} error @returns {string | undefined} */
export const placeOf = (error) =>
  error instanceof Error && "line" in error && "column" in error ? `${error.line}:${error.column}` : undefined;

/** @param {unknown} error @returns {string} */
export const describe = (error) => [placeOf(error), messageOf(error)].filter(Boolean).join(": ");

/** A student's text must not drive the teacher's terminal. @param {string} text @returns {string} */
export const printable = (text) => text.replace(/\p{Cc}/gu, " ");

/**
 * Every command takes `--help` and `--by-value`. It gives nothing once it has shown the help.
 * @template {NonNullable<import("node:util").ParseArgsConfig["options"]>} Own
 * @param {string[]} args @param {string} help @param {Own} own
 */
export function readCall(args, help, own) {
  const shared = /** @type {const} */ ({ help: { type: "boolean", short: "h" }, "by-value": { type: "boolean" } });
  try {
    const { values, positionals } = parseArgs({ args, options: { ...shared, ...own }, allowPositionals: true });
    const flags = /** @type {{ help?: boolean, "by-value"?: boolean }} */ (values);
    if (flags.help) return void console.log(help);
    /** @type {"name" | "value"} */
    const passing = flags["by-value"] ? "value" : "name";
    return { values, positionals, passing };
  } catch (error) {
    throw new WrongCall(`${messageOf(error)}\n\n${help}`);
  }
}

/** @param {string} flag @param {string} text @returns {number} */
export function readCount(flag, text) {
  if (!/^\d{1,15}$/.test(text)) throw new WrongCall(`${flag} takes a whole number, not "${text}".`);
  return Number(text);
}
