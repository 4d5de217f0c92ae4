// A one-line field for a term.

import type { VNode } from "preact";

interface TermInputProps {
  label: string;
  hint?: string;
  value: string;
  onChange: (text: string) => void;
}

export function TermInput({ label, hint, value, onChange }: TermInputProps): VNode {
  const type = (field: HTMLInputElement, typed: string | null): void => {
    const caret = field.selectionStart ?? 0;
    if (typed === "\\") field.setRangeText("λ", caret - 1, caret, "end");
    onChange(field.value);
  };
  return (
    <label class="term-input">
      {label}
      <input
        type="text"
        value={value}
        placeholder={hint}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onInput={(event) => type(event.currentTarget, event.data)}
      />
    </label>
  );
}
