// Lesson files. See docs/formats.md.

import type { Setup } from "../state/examples";
import { newerVersion } from "../state/format";
import { isOneOf, NAMINGS, PASSINGS, SIDES, STRATEGIES, VIEWS } from "../state/work";

export const KINDS = ["redex", "next", "residuals", "cdev", "diamond", "standard"] as const;
export type Kind = (typeof KINDS)[number];

const BRANCHES_NEEDED: Record<Kind, number> = { redex: 0, next: 0, residuals: 1, cdev: 0, diamond: 2, standard: 1 };

const HEADER = /^\s*lambda-diamond lesson\b(.*)/;
const VERSION = 1;
const MAX_PAGES = 200;
const PICTURES = ["graph", "force", "tree", "diagram", "triangle", "orders"] as const;

export interface Page {
  title: string;
  line: number;
  paragraphs: string[];
  /** Without a term of its own, the page leaves the work as it is. */
  setup: Required<Setup>;
  exercise?: Kind;
  /** The line in the file of each line of the document, and of each branch. */
  termLines: number[];
  branchLines: number[];
  chosenLine?: number;
}

export interface Lesson {
  title: string;
  pages: Page[];
  text: string;
}

export const looksLikeLesson = (text: string): boolean => HEADER.test(text);
export const mistake = (line: number, message: string): Error => new Error(`Line ${line} of the lesson: ${message}`);

function apply(page: Page, name: string, value: string, line: number): void {
  const { setup } = page;
  const words = value.split(/\s+/).filter(Boolean);
  const oneOf = <T extends string>(choices: readonly T[], word = value): T => {
    if (isOneOf(choices, word)) return word;
    throw mistake(line, `@${name} takes one of ${choices.join(", ")}, not “${word}”.`);
  };
  const paths = (): string[] =>
    words.map((word) => {
      if (/^(root|[fab]+)$/.test(word)) return word === "root" ? "" : word;
      throw mistake(line, `“${word}” is not a path. A path is “root”, or is made of f, a and b.`);
    });
  const directives: Record<string, () => unknown> = {
    term: () => {
      setup.document += page.termLines.length > 0 ? `\n${value}` : value;
      page.termLines.push(line);
    },
    steps: () => [setup.branches.push(paths()), page.branchLines.push(line)],
    view: () => Object.assign(setup, { view: oneOf(VIEWS) }),
    exercise: () => Object.assign(page, { exercise: oneOf(KINDS) }),
    passing: () => Object.assign(setup.settings, { passing: oneOf(PASSINGS) }),
    names: () => Object.assign(setup.settings, { names: oneOf(NAMINGS) }),
    strategy: () => Object.assign(setup.settings, { strategy: oneOf(STRATEGIES) }),
    overlay: () => {
      const strategies = words.filter((word) => word !== "lacking").map((word) => oneOf(STRATEGIES, word));
      Object.assign(setup.selection, { strategies, lacking: words.includes("lacking") });
    },
    sides: () => Object.assign(setup.selection, { sides: oneOf(SIDES) }),
    choose: () => [Object.assign(setup.selection, { chosen: paths() }), Object.assign(page, { chosenLine: line })],
    picture: () => {
      const picture = oneOf(PICTURES);
      if (picture === "force") setup.selection.layout = picture;
      else if (picture === "triangle" || picture === "orders") setup.selection.developPicture = picture;
      else setup.selection.picture = picture;
    },
  };
  if (!Object.hasOwn(directives, name))
    throw mistake(line, `There is no @${name}. There are @${Object.keys(directives).join(", @")}.`);
  directives[name]?.();
}

function checkHeader(first: string, line: number): void {
  const version = Number(HEADER.exec(first)?.[1]);
  if (Number.isInteger(version) && version > VERSION) throw newerVersion("lesson", version);
  if (version !== VERSION) throw mistake(line, `A lesson begins with “lambda-diamond lesson ${VERSION}”.`);
}

function checkBranches({ exercise, setup: { branches }, branchLines }: Page, firstLine: number): void {
  if (!exercise) return;
  const needed = BRANCHES_NEEDED[exercise];
  if (branches.length !== needed) {
    const lines = ["no @steps", "one line of @steps", "two lines of @steps"][needed];
    throw mistake(branchLines[needed] ?? firstLine, `The exercise “${exercise}” takes ${lines}.`);
  }
  const misfit = exercise === "standard" ? -1 : branches.findIndex((steps) => steps.length !== 1);
  if (misfit >= 0)
    throw mistake(branchLines[misfit] ?? firstLine, `In the exercise “${exercise}”, @steps takes one path.`);
}

export function readLesson(text: string): Lesson {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const first = Math.max(0, lines.findIndex(Boolean));
  checkHeader(lines[first] ?? "", first + 1);
  const lesson: Lesson = { title: "", pages: [], text };
  const directiveLines = new Map<Page, number>();
  let isInParagraph = false;
  for (const [at, content] of [...lines.entries()].slice(first + 1)) {
    const [line, page] = [at + 1, lesson.pages.at(-1)];
    const [, marker, rest = ""] = /^(##?(?=\s|$)|@\S*)\s*(.*)$/s.exec(content) ?? [];
    if (marker?.startsWith("#") && rest === "") throw mistake(line, `A title must follow “${marker}”.`);
    if (marker === "#") {
      if (lesson.title) throw mistake(line, "A lesson has one title. A page begins with “##”.");
      lesson.title = rest;
    } else if (marker === "##") {
      if (lesson.pages.length === MAX_PAGES) throw mistake(line, `A lesson has up to ${MAX_PAGES} pages.`);
      const setup: Page["setup"] = { document: "", view: "reduce", settings: {}, selection: {}, branches: [] };
      lesson.pages.push({ title: rest, line, paragraphs: [], setup, termLines: [], branchLines: [] });
    } else if (content && !page) {
      throw mistake(line, "This must be on a page. Begin one with “## Its title”.");
    } else if (marker && page) {
      // A term keeps its indentation, which can continue the line before.
      apply(page, marker.slice(1), marker === "@term" ? content.slice(marker.length + 1) : rest, line);
      if (!directiveLines.has(page)) directiveLines.set(page, line);
    } else if (content && page) {
      page.paragraphs.push(isInParagraph ? `${page.paragraphs.pop()} ${content}` : content);
    }
    isInParagraph = content !== "" && marker === undefined;
  }
  if (!lesson.title) throw mistake(first + 2, "The lesson needs a title, as in “# Its title”.");
  if (lesson.pages.length === 0) throw mistake(lines.length, "The lesson needs a page. Begin one with “## Its title”.");
  for (const [page, line] of directiveLines) {
    if (page.termLines.length === 0) throw mistake(line, "This page needs a @term.");
    checkBranches(page, line);
  }
  return lesson;
}
