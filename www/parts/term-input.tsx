// A field for a term.

import type { VNode } from "preact";
import { useRef } from "preact/hooks";

const LEAST_ROWS = 3;

/** A phone's keyboard has neither λ nor a backslash at hand. The key shows only there. */
export function LambdaKey({ onPress }: { onPress: () => void }): VNode {
  return (
    <button
      type="button"
      class="button lambda-key"
      aria-label="Type λ"
      // The field keeps the focus, so the keyboard stays open.
      onMouseDown={(event) => event.preventDefault()}
      onClick={onPress}
    >
      λ
    </button>
  );
}

interface TermInputProps {
  label: string;
  hint?: string;
  /** Whether it takes several lines. */
  isLong?: boolean;
  value: string;
  onChange: (text: string) => void;
}

export function TermInput({ label, hint, isLong, value, onChange }: TermInputProps): VNode {
  const element = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  /** Puts a λ for the selection, and for so many characters before it. */
  const putLambda = (replaced: number): void => {
    const field = element.current;
    if (!field) return;
    field.setRangeText("λ", (field.selectionStart ?? 0) - replaced, field.selectionEnd ?? 0, "end");
    field.focus();
    onChange(field.value);
  };
  const field = {
    ref: element,
    value,
    placeholder: hint,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: false,
    onInput: ({ data }: InputEvent) => (data === "\\" ? putLambda(1) : onChange(element.current?.value ?? "")),
  } as const;
  return (
    <div class="term-input">
      {/* biome-ignore lint/a11y/noLabelWithoutControl: it holds one of the two */}
      <label>
        {label}
        {isLong ? (
          <textarea {...field} rows={Math.max(LEAST_ROWS, value.split("\n").length + 1)} />
        ) : (
          <input type="text" {...field} />
        )}
      </label>
      <LambdaKey onPress={() => putLambda(0)} />
    </div>
  );
}
