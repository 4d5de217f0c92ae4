// Two ways to make a typed answer by hand: putting brackets, and dropping a term on variables.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Aid } from "../../pkg/lambda_diamond.js";
import { Button } from "../parts/controls";

function joined(pieces: string[]): string {
  return pieces
    .map((piece, at) => (at === 0 || piece === ")" || pieces[at - 1] === "(" ? piece : ` ${piece}`))
    .join("");
}

/** The engine's pieces, with the brackets that the text has between them. Nothing if the text has other words. */
function withBracketsOf(text: string, start: string[]): string[] | undefined {
  const words = start.filter((piece) => piece !== "(" && piece !== ")");
  const pieces: string[] = [];
  for (let rest = text.trim(); rest !== "";) {
    const next = rest[0] === "(" || rest[0] === ")" ? rest[0] : words.shift();
    if (next === undefined || !rest.startsWith(next)) return undefined;
    pieces.push(next);
    rest = rest.slice(next.length).trimStart();
  }
  return words.length === 0 ? pieces : undefined;
}

function isBalanced(pieces: string[]): boolean {
  let depth = 0;
  for (const piece of pieces) {
    depth += Number(piece === "(") - Number(piece === ")");
    if (depth < 0) return false;
  }
  return depth === 0;
}

interface BracketingProps {
  start: string[];
  text: string;
  onChange: (text: string) => void;
}

export function Bracketing({ start, text, onChange }: BracketingProps): VNode {
  const [first, setFirst] = useState<number>();
  const pieces = withBracketsOf(text, start) ?? start;
  const between = (at: number): [number, number] => [Math.min(first ?? at, at), Math.max(first ?? at, at) + 1];
  const click = (at: number): void => {
    setFirst(first === undefined ? at : undefined);
    const [from, to] = between(at);
    if (to - from > 1) onChange(joined(pieces.toSpliced(to, 0, ")").toSpliced(from, 0, "(")));
  };
  return (
    <fieldset class="pieces">
      <legend class="status">
        Click the {first === undefined ? "first" : "last"} piece that a new pair of brackets should hold.
      </legend>
      {pieces.map((piece, at) => (
        <button
          type="button"
          key={at}
          aria-pressed={at === first}
          disabled={first !== undefined && at !== first && !isBalanced(pieces.slice(...between(at)))}
          onClick={() => click(at)}
        >
          {piece}
        </button>
      ))}
      {text && (
        <Button kind="quiet" onClick={() => onChange("")}>
          Start again
        </Button>
      )}
    </fieldset>
  );
}

type DroppingProps = Extract<Aid, { aid: "dropping" }> & { text: string; onChange: (text: string) => void };

/** It goes wherever it is dropped. Knowing where it belongs is the exercise. */
export function Dropping({ pieces, variable, argument, bracketed: whole, text, onChange }: DroppingProps): VNode {
  const textOf = (at: number, among: number[]): string => (among.includes(at) ? whole : (pieces[at]?.[0] ?? ""));
  const upTo = (count: number, among: number[]): string =>
    joined(pieces.slice(0, count).map((_, nth) => textOf(nth, among)));
  // The answer's text is all that is kept, so the places are found again from it.
  const filled: number[] = [];
  for (const [at, [name, isName]] of pieces.entries()) {
    if (isName && name !== whole && text.startsWith(upTo(at + 1, [...filled, at]))) filled.push(at);
  }
  const fill = (at: number, isWanted: boolean): void =>
    onChange(upTo(pieces.length, [...filled.filter((other) => other !== at), ...(isWanted ? [at] : [])]));
  const place = (at: number): VNode => (
    <button
      type="button"
      key={at}
      aria-pressed={filled.includes(at)}
      onClick={() => fill(at, !filled.includes(at))}
      onDragOver={(event) => event.preventDefault()}
      onDrop={() => fill(at, true)}
    >
      {textOf(at, filled)}
    </button>
  );
  return (
    <fieldset class="pieces">
      <legend class="status">
        Drag{" "}
        <code draggable onDragStart={(event) => event.dataTransfer?.setData("text/plain", whole)}>
          {argument}
        </code>{" "}
        onto each free <code>{variable}</code>, or click those places.
      </legend>
      {pieces.map(([piece, isName], at) => (isName ? place(at) : <span key={at}>{piece}</span>))}
    </fieldset>
  );
}
