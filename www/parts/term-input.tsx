// A field for a term.

import type { VNode } from "preact";
import { useRef } from "preact/hooks";

/** Each with what it types. */
const SIGNS = { λ: "λ", "(": "(", ")": ")", "→": " → ", "↠": " ↠ ", "⇒": " ⇒ " };

/** A phone's keyboard has neither λ nor the arrows, and hides its brackets. These keys show only there. */
export function SignKeys({ onPress, hasArrows }: { onPress: (text: string) => void; hasArrows: boolean }): VNode {
  const key = ([sign, text]: [string, string]): VNode => (
    <button
      key={sign}
      type="button"
      class="button"
      aria-label={`Type ${sign}`}
      // The field keeps the focus, so the keyboard stays open.
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => onPress(text)}
    >
      {sign}
    </button>
  );
  const signs = Object.entries(SIGNS).filter(([sign, text]) => hasArrows || sign === text);
  return <div class="sign-keys">{signs.map(key)}</div>;
}

interface TermInputProps {
  label: string;
  hint?: string | undefined;
  value: string;
  onChange: (text: string) => void;
}

export function TermInput({ label, hint, value, onChange }: TermInputProps): VNode {
  const element = useRef<HTMLInputElement>(null);
  /** Puts a text for the selection, and for so many characters before it. */
  const put = (text: string, replaced = 0): void => {
    const field = element.current;
    if (!field) return;
    field.setRangeText(text, (field.selectionStart ?? 0) - replaced, field.selectionEnd ?? 0, "end");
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
    onInput: ({ data }: InputEvent) => (data === "\\" ? put("λ", 1) : onChange(element.current?.value ?? "")),
  } as const;
  return (
    <div class="term-input">
      <label>
        {label}
        <input type="text" {...field} />
      </label>
      <SignKeys onPress={put} hasArrows={false} />
    </div>
  );
}
