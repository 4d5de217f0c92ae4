// What the commands share: their arguments, their files and their errors.

import { existsSync, readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { decodeFile } from "../../pkg/lambda_diamond.js";
import "./node.js";

export const WRONG_CALL = 2;
export const STANDARD_INPUT = "-";

export class WrongCall extends Error {}

/** @type {Record<string, string>} */
const FILE_ERRORS = { ENOENT: "There is no such file.", EISDIR: "It is a folder.", EACCES: "It may not be read." };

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

/** @param {string} file @returns {string} */
export function readText(file) {
  if (file === STANDARD_INPUT && process.stdin.isTTY) throw new WrongCall("Name a file, or pipe one in. See --help.");
  try {
    return decodeFile(readFileSync(file === STANDARD_INPUT ? 0 : file));
  } catch (error) {
    const { code = "" } = /** @type {NodeJS.ErrnoException} */ (error);
    throw new WrongCall(`${file}: ${FILE_ERRORS[code] ?? messageOf(error)}`);
  }
}

/** The document that `TERM|FILE` stands for. @param {string[]} positionals @returns {string} */
export function readDocument([given = STANDARD_INPUT, ...more]) {
  if (more.length > 0) throw new WrongCall("Give one term, in quotes, or one file.");
  // No term has a dot without a λ, or a slash outside a substitution.
  const looksLikeFile = /^[^\s\\λ^[{]*[./][^\s\\λ]*$/u.test(given);
  return given === STANDARD_INPUT || looksLikeFile || existsSync(given) ? readText(given) : given;
}

/** @param {string} flag @param {string} text @returns {number} */
export function readCount(flag, text) {
  if (!/^\d{1,15}$/.test(text)) throw new WrongCall(`${flag} takes a whole number, not "${text}".`);
  return Number(text);
}
