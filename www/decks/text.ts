// A deck's text, cut into slides, and a slide's text, cut into what its form shows.

export interface Deck {
  /** The header, the title and what holds for all pages. */
  head: string;
  slides: string[];
}

export interface Slide {
  title: string;
  /** Whether it is a part of the question before it. */
  isPart: boolean;
  words: string;
  question: string;
  answer: string;
  notes: string;
  exercise: string;
  points: string;
  /** The lines that set up its picture, and any others that the form does not know. */
  directives: string[];
}

/** The fields that are one directive each. Only notes can have several lines. */
const FIELDS = {
  exercise: "@exercise",
  points: "@points",
  question: "@predict",
  answer: "@reveal",
  notes: "@note",
} as const;
type Field = keyof typeof FIELDS;

export const UNTITLED = "Untitled";

const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** Its `@id` tells it from any other with the same title. */
export const newDeck = (title = "My deck", id = newId()): string => `lambda-diamond lesson 4\n# ${title}\n@id ${id}\n`;

export const versionOf = ({ head }: Deck): number => Number(/lesson (\d+)/.exec(head)?.[1] ?? 1);

export function splitDeck(text: string): Deck {
  const hasParts = !/^\s*lambda-diamond lesson [12]\b/.test(text);
  const parts: string[][] = [[]];
  for (const [line, isCode] of withCode(text.split("\n"))) {
    const [marker] = line.trim().split(/\s/, 1);
    if (marker === "##" || (marker === "###" && hasParts && !isCode)) parts.push([]);
    parts.at(-1)?.push(line);
  }
  const [head = "", ...slides] = parts.map((lines) => lines.join("\n").trimEnd());
  return { head, slides };
}

export const joinDeck = ({ head, slides }: Deck): string => `${[head, ...slides].join("\n\n")}\n`;

const TITLE = /^[ \t]*#(?:[ \t].*)?$/m;

export const titleIn = (text: string): string => TITLE.exec(text)?.[0].trim().slice(1).trim() ?? "";
export const idIn = (text: string): string | undefined => /^[ \t]*@id[ \t]+(.*\S)/m.exec(splitDeck(text).head)?.[1];

/** A deck without an `@id` has been known by its title, so the old title becomes its `@id`. */
export function withTitle(text: string, title: string): string {
  const id = idIn(text) === undefined && titleIn(text) ? `\n@id ${titleIn(text)}` : "";
  return text.replace(TITLE, () => `# ${title.trim() || UNTITLED}${id}`);
}

/** Marks each line that is a part of some code. */
function withCode(lines: string[]): [line: string, isCode: boolean][] {
  let isInside = false;
  return lines.map((line) => {
    const wasInside = isInside;
    isInside = wasInside ? line.trim() !== "```" && !/^\s*##(\s|$)/.test(line) : /^```[^`]*$/.test(line.trim());
    return [line, wasInside || isInside];
  });
}

export function readSlide(text: string): Slide {
  const [heading = "", ...lines] = text.split("\n");
  const found: Record<Field, string[]> = { exercise: [], points: [], question: [], answer: [], notes: [] };
  const [words, directives]: [string[], string[]] = [[], []];
  for (const [line, isCode] of withCode(lines)) {
    const [marker = ""] = line.trim().split(/\s/, 1);
    const field = (Object.keys(FIELDS) as Field[]).find((name) => FIELDS[name] === marker);
    if (isCode || !marker.startsWith("@")) words.push(line.replace(/^\\(?=[@#])/, ""));
    else if (field) found[field].push(line.trim().slice(marker.length).trim());
    else directives.push(line);
  }
  return {
    title: heading.replace(/^\s*#+/, "").trim(),
    isPart: heading.trim().startsWith("###"),
    words: words.join("\n").trim(),
    question: found.question.at(-1) ?? "",
    answer: found.answer.at(-1) ?? "",
    exercise: found.exercise.at(-1) ?? "",
    points: found.points.at(-1) ?? "",
    notes: found.notes.join("\n"),
    directives,
  };
}

const directiveOf = (line: string): string | undefined => /^\s*@(\S+)/.exec(line)?.[1];

/** What follows each line of a directive. */
export const valuesOf = ({ directives }: Slide, name: string): string[] =>
  directives.filter((line) => directiveOf(line) === name).map((line) => line.replace(/^\s*@\S+ ?/, ""));

export function withValues(slide: Slide, name: string, values: string[]): Slide {
  const others = slide.directives.filter((line) => directiveOf(line) !== name);
  return { ...slide, directives: [...others, ...values.map((value) => `@${name} ${value}`)] };
}

/** A field of the form that has not been filled in yet. */
const IS_BLANK = /^@(given|test|spec|hint|right|wrong|without) \s*(::.*)?$/;

export function writeSlide(slide: Slide): string {
  const fields = (Object.keys(FIELDS) as Field[]).flatMap((field) =>
    slide[field].split("\n").flatMap((line) => (line.trim() ? `${FIELDS[field]} ${line.trim()}` : [])),
  );
  // What is typed as words must not be taken for a directive or a heading.
  const words = withCode(slide.words.split("\n")).map(([line, isCode]) =>
    line.replace(isCode ? /^\s*(?=##(\s|$))/ : /^\s*(?=[@#])/, "\\"),
  );
  const directives = slide.directives.filter((line) => !IS_BLANK.test(line));
  return [`${slide.isPart ? "###" : "##"} ${slide.title.trim() || UNTITLED}`, ...directives, ...fields, ...words]
    .join("\n")
    .trimEnd();
}

export const blankSlide = (title: string): Slide => readSlide(`## ${title}`);

/** Turns a directive for all the pages on or off. */
export function withOption({ head, slides }: Deck, option: string, isOn: boolean): string {
  const lines = head.split("\n").filter((line) => line.trim() !== option);
  return joinDeck({ head: [...lines, ...(isOn ? [option] : [])].join("\n"), slides });
}
