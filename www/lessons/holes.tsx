// The answer to a `proof` exercise. Each hole is a line of the answer's text, which begins with its number.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { HoledLine } from "../../pkg/lambda_diamond.js";
import { Button, Select } from "../parts/controls";
import { Words } from "../parts/prose";
import { TermInput } from "../parts/term-input";

interface HolesProps {
  lines: HoledLine[];
  reasons: string[];
  /** The lines of a whole case, to put in order. */
  offered: string[];
  text: string;
  onChange: (text: string) => void;
}

export function Holes({ lines, reasons, offered, text, onChange }: HolesProps): VNode {
  // The keys for signs stay with the last field, or Check would jump from under a finger.
  const [lastUsed, setLastUsed] = useState<number>();
  const written = text.split("\n").filter((line) => line.trim() !== "");
  const filling = (number: number): string =>
    written.find((line) => line.startsWith(`${number}. `))?.slice(`${number}. `.length) ?? "";
  const fill = (number: number, to: string): void =>
    onChange(
      lines
        .flatMap(({ hole }, at) => (hole ? `${at + 1}. ${at + 1 === number ? to : filling(at + 1)}` : []))
        .join("\n"),
    );
  const row = ({ formula, reason, hole }: HoledLine, at: number): VNode => (
    <li key={at} class={at === lastUsed ? "last-used" : undefined} onFocusIn={() => setLastUsed(at)}>
      <span>
        <Words text={formula} />
        {(hole === "term" || hole === "line") && (
          <TermInput label={`Line ${at + 1}`} value={filling(at + 1)} onChange={(to) => fill(at + 1, to)} />
        )}
      </span>
      {hole === "reason" ? (
        <Select
          label={`The reason for line ${at + 1}`}
          options={[["", "Why?"], ...reasons.map((name) => [name, name] as const)]}
          value={filling(at + 1)}
          onChange={(to) => fill(at + 1, to)}
        />
      ) : (
        <small>{reason}</small>
      )}
    </li>
  );
  const unused = offered.filter((line) => !written.some((it) => it.endsWith(line)));
  const add = (line: string): void =>
    onChange([...written, `${lines.length + written.length + 1}. ${line}`].join("\n"));
  return (
    <>
      <ol class="holes">{lines.map(row)}</ol>
      {offered.length > 0 && (
        <details class="offered">
          <summary>Put these lines in order, in place of typing</summary>
          {unused.map((line) => (
            <Button key={line} onClick={() => add(line)}>
              {line}
            </Button>
          ))}
          <Button
            kind="quiet"
            onClick={() => onChange(written.slice(0, -1).join("\n"))}
            disabled={written.length === 0}
          >
            Take the last line back
          </Button>
        </details>
      )}
    </>
  );
}
