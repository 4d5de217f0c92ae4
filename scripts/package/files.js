// The files that a command is given: named, piped, in a folder or behind a wildcard.

import { createReadStream, existsSync, readdirSync, statSync } from "node:fs";
import { join, parse, sep } from "node:path";
import { decodeFile, mostBytes } from "../../pkg/lambda_diamond.js";
import { messageOf, WrongCall } from "./input.js";
import "./node.js";

export const STANDARD_INPUT = "-";

/** @type {Record<string, string>} */
const FILE_ERRORS = { ENOENT: "There is no such file.", EISDIR: "It is a folder.", EACCES: "It may not be read." };

/** Only its first bytes tell that standard input is a zip. @param {string} file @param {Buffer} bytes */
export const nameOf = (file, bytes) =>
  file === STANDARD_INPUT && bytes.subarray(0, 4).toString() === "PK\x03\x04" ? "input.zip" : file;

/** A file that can be opened, and is too large to read. */
export class Oversized extends WrongCall {}

/** @param {string} file @param {unknown} error @returns {WrongCall} */
function failure(file, error) {
  const { code = "" } = /** @type {NodeJS.ErrnoException} */ (error);
  return error instanceof WrongCall ? error : new WrongCall(`${file}: ${FILE_ERRORS[code] ?? messageOf(error)}`);
}

/**
 * It waits for a slow pipe, which a plain read would take for an error.
 * @param {string} file @returns {Promise<Buffer>}
 */
export async function readBytes(file) {
  const isPiped = file === STANDARD_INPUT;
  if (isPiped && process.stdin.isTTY) throw new WrongCall("Name a file, or pipe one in. See --help.");
  let most = mostBytes(file);
  const oversized = () => new Oversized(`${file}: This file is larger than the limit of ${most / 2 ** 20} MB.`);
  try {
    if (!isPiped && statSync(file).size > most) throw oversized();
    const chunks = [];
    let size = 0;
    for await (const chunk of isPiped ? process.stdin : createReadStream(file)) {
      if (size === 0) most = mostBytes(nameOf(file, chunk));
      size += chunk.length;
      if (size > most) throw oversized();
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw failure(file, error);
  }
}

/** @param {string} file @returns {Promise<string>} */
export async function readText(file) {
  const bytes = await readBytes(file);
  try {
    return decodeFile(bytes);
  } catch (error) {
    throw failure(file, error);
  }
}

/** The document that `TERM|FILE` stands for. @param {string[]} positionals @returns {Promise<string>} */
export async function readDocument([given = STANDARD_INPUT, ...more]) {
  if (more.length > 0) throw new WrongCall("Give one term, in quotes, or one file.");
  // No term has a dot without a λ, or a slash outside a substitution.
  const looksLikeFile = /^[^\s\\λ^[{]*[./][^\s\\λ]*$/u.test(given);
  return given === STANDARD_INPUT || looksLikeFile || existsSync(given) ? readText(given) : given;
}

/** In order, and without hidden files. It is undefined for what cannot be listed. @param {string} folder */
function entriesOf(folder) {
  try {
    const isWanted = (/** @type {{ name: string }} */ { name }) => !name.startsWith(".") && name !== "__MACOSX";
    return readdirSync(folder, { withFileTypes: true })
      .filter(isWanted)
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return undefined;
  }
}

/** Within a folder, a link to another is not followed, since it may lead back. @param {string} path @returns {string[]} */
function filesUnder(path) {
  const inside = (/** @type {import("node:fs").Dirent} */ entry) =>
    entry.isDirectory() ? filesUnder(join(path, entry.name)) : [join(path, entry.name)];
  return entriesOf(path)?.flatMap(inside) ?? [path];
}

/** The paths that fit a pattern with `*` and `?`, which the shells of Windows leave as it is. @param {string} pattern */
function matching(pattern) {
  const { root } = parse(pattern);
  let paths = [root || "."];
  for (const part of pattern.slice(root.length).split(sep === "/" ? "/" : /[/\\]/)) {
    const escaped = part.replace(/[.+^${}()|[\]\\]/g, "\\$&");
    const fitting = new RegExp(`^${escaped.replaceAll("*", ".*").replaceAll("?", ".")}$`, "u");
    const namesIn = (/** @type {string} */ folder) =>
      /[*?]/.test(part) ? (entriesOf(folder) ?? []).map(({ name }) => name).filter((it) => fitting.test(it)) : [part];
    paths = paths.flatMap((folder) => namesIn(folder).map((name) => join(folder, name))).filter(existsSync);
  }
  return paths;
}

/** The files that an argument stands for. If there are none it stays, to be reported. @param {string} given */
export function expand(given) {
  if (given === STANDARD_INPUT) return [given];
  const isPattern = /[*?]/.test(given) && !existsSync(given);
  const files = (isPattern ? matching(given) : [given]).flatMap(filesUnder);
  return files.length > 0 ? files : [given];
}
