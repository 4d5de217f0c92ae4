// A field for a term.

import type { VNode } from "preact";
import { useRef } from "preact/hooks";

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
  value: string;
  onChange: (text: string) => void;
}

export function TermInput({ label, hint, value, onChange }: TermInputProps): VNode {
  const element = useRef<HTMLInputElement>(null);
  /** Puts a λ for the selection, and for so many characters before it. */
  const putLambda = (replaced: number): void => {
    const field = element.current;
    if (!field) return;
    field.setRangeText("λ", (field.selectionStart ?? 0) - replaced, field.selectionEnd ?? 0, "end");
    field.focus();
    onChange(field.value);
  };
  return (
    <div class="term-input">
      <label>
        {label}
        <input
          ref={element}
          type="text"
          value={value}
          placeholder={hint}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          onInput={(event) => (event.data === "\\" ? putLambda(1) : onChange(event.currentTarget.value))}
        />
      </label>
      <LambdaKey onPress={() => putLambda(0)} />
    </div>
  );
}
