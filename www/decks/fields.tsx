// The parts of a slide's form.

import type { VNode } from "preact";
import { Button } from "../parts/controls";

interface FieldProps {
  label: string;
  hint?: string;
  /** With these it takes several lines. */
  rows?: number | undefined;
  /** Whether a backslash becomes λ. */
  hasTerms?: boolean;
  /** Whether its label is only for screen readers, and is its hint. */
  isBare?: boolean;
  value: string;
  onChange: (text: string) => void;
}

export function Field({ label, hint, rows, hasTerms, isBare, value, onChange }: FieldProps): VNode {
  const onInput = ({ target, data }: InputEvent): void => {
    const field = target as HTMLInputElement;
    const end = field.selectionEnd ?? 0;
    if (hasTerms && data === "\\") field.setRangeText("λ", end - 1, end, "end");
    onChange(field.value);
  };
  const common = { value, onInput, placeholder: isBare ? label : hint, spellcheck: !hasTerms };
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: it holds one of the two
    <label class="field">
      <span class={isBare ? "unseen" : undefined}>{label}</span>
      {rows ? <textarea rows={rows} {...common} /> : <input type="text" {...common} />}
    </label>
  );
}

interface RowsProps {
  noun: string;
  /** What a new line holds. */
  blank: string;
  lines: string[];
  row: (line: string, set: (line: string) => void, nth: number) => VNode;
  onChange: (lines: string[]) => void;
}

/** A list that grows and shrinks. */
export function Rows({ noun, blank, lines, row, onChange }: RowsProps): VNode {
  return (
    <>
      {lines.map((line, nth) => (
        <div key={nth} class="row listed">
          {row(line, (to) => onChange(lines.with(nth, to)), nth)}
          <Button
            kind="quiet"
            isOnce
            label={`Remove ${noun} ${nth + 1}`}
            onClick={() => onChange(lines.toSpliced(nth, 1))}
          >
            ×
          </Button>
        </div>
      ))}
      <div class="row">
        <Button kind="chip" onClick={() => onChange([...lines, blank])}>
          Add a {noun}
        </Button>
      </div>
    </>
  );
}
