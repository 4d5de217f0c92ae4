// Two ways to make a typed answer by hand: putting brackets, and dropping a term on variables.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ShownTerm } from "../../pkg/lambda_diamond.js";
import { Button } from "../parts/controls";

/** A λ with its binder, a name, or a bracket. */
const piecesOf = (text: string): string[] => text.match(/[λ\\][^.()]*\.|[()]|[^\s()]+/g) ?? [];

const isName = (piece: string): boolean => !/^[λ\\()]/.test(piece);

function joined(pieces: string[]): string {
  return pieces
    .map((piece, at) => (at === 0 || piece === ")" || pieces[at - 1] === "(" ? piece : ` ${piece}`))
    .join("");
}

/** `λx y.` becomes `λx. λy.`, since each λ has a body of its own. */
const withEachLambda = (text: string): string =>
  text.replace(/λ([^.:]+)\./g, (_, names: string) =>
    names
      .split(" ")
      .map((name) => `λ${name}.`)
      .join(" "),
  );

function isBalanced(pieces: string[]): boolean {
  let depth = 0;
  for (const piece of pieces) {
    depth += Number(piece === "(") - Number(piece === ")");
    if (depth < 0) return false;
  }
  return depth === 0;
}

interface BracketingProps {
  start: ShownTerm;
  text: string;
  onChange: (text: string) => void;
}

export function Bracketing({ start, text, onChange }: BracketingProps): VNode {
  const [first, setFirst] = useState<number>();
  const pieces = piecesOf(text || withEachLambda(start.text));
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

interface DroppingProps {
  start: ShownTerm;
  /** As in `x := g a`. */
  given: string;
  onChange: (text: string) => void;
}

/** It goes wherever it is dropped. Knowing where it belongs is the exercise. */
export function Dropping({ start, given, onChange }: DroppingProps): VNode | null {
  const [filled, setFilled] = useState<number[]>([]);
  const [variable = "", argument = ""] = given.split(":=").map((side) => side.trim());
  const whole = /[\sλ\\]/.test(argument) ? `(${argument})` : argument;
  const pieces = piecesOf(start.text);
  if (!argument || start.text.includes("[")) return null;
  const textOf = (at: number, among: number[]): string => (among.includes(at) ? whole : (pieces[at] ?? ""));
  const fill = (at: number, isWanted: boolean): void => {
    const now = [...filled.filter((other) => other !== at), ...(isWanted ? [at] : [])];
    setFilled(now);
    onChange(joined(pieces.map((_, nth) => textOf(nth, now))));
  };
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
      {pieces.map((piece, at) => (isName(piece) ? place(at) : <span key={at}>{piece}</span>))}
    </fieldset>
  );
}
