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

export const newDeck = (): string => "lambda-diamond lesson 3\n# My deck\n";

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
export const withTitle = (text: string, title: string): string =>
  text.replace(TITLE, () => `# ${title.trim() || UNTITLED}`);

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

export function writeSlide(slide: Slide): string {
  const fields = (Object.keys(FIELDS) as Field[]).flatMap((field) =>
    slide[field].split("\n").flatMap((line) => (line.trim() ? `${FIELDS[field]} ${line.trim()}` : [])),
  );
  // What is typed as words must not be taken for a directive or a heading.
  const words = withCode(slide.words.split("\n")).map(([line, isCode]) =>
    line.replace(isCode ? /^\s*(?=##(\s|$))/ : /^\s*(?=[@#])/, "\\"),
  );
  return [`${slide.isPart ? "###" : "##"} ${slide.title.trim() || UNTITLED}`, ...slide.directives, ...fields, ...words]
    .join("\n")
    .trimEnd();
}

export const blankSlide = (title: string): Slide => readSlide(`## ${title}`);

/** Turns a directive for all the pages on or off. */
export function withOption({ head, slides }: Deck, option: string, isOn: boolean): string {
  const lines = head.split("\n").filter((line) => line.trim() !== option);
  return joinDeck({ head: [...lines, ...(isOn ? [option] : [])].join("\n"), slides });
}
