// Small controls that every view uses.

import type { ComponentChildren, VNode } from "preact";
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { askAgain } from "../engine/client";
import { handOnFocus } from "../platform/focus";
import { Stopped } from "../platform/messages";

interface ButtonProps {
  onClick: () => unknown;
  children: ComponentChildren;
  disabled?: boolean;
  label?: string | undefined;
  kind?: "primary" | "quiet" | "chip";
  /** Whether a double click counts as one. */
  isOnce?: boolean;
}

/** A disabled button keeps its focus, so that a keyboard is not thrown back to the top of the page. */
export function Button({ onClick, children, disabled, label, kind, isOnce }: ButtonProps): VNode {
  const element = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    const button = element.current;
    return () => void (button && handOnFocus(button));
  }, []);
  return (
    <button
      ref={element}
      type="button"
      class={`button ${kind ?? ""}`}
      onClick={({ detail }) => disabled || (isOnce && detail > 1) || onClick()}
      aria-disabled={disabled || undefined}
      aria-label={label}
      title={label}
    >
      {children}
    </button>
  );
}

interface ChoiceProps<T> {
  label: string;
  options: readonly (readonly [T, string])[];
  value: T;
  onChange: (value: T) => void;
}

/** One of a few, all in sight. */
export function Choice<T extends string>({
  label,
  options,
  value,
  onChange,
  kind = "",
}: ChoiceProps<T> & { kind?: string }): VNode {
  return (
    <fieldset class={`choice ${kind}`} aria-label={label}>
      {options.map(([option, name]) => (
        <button type="button" key={option} aria-pressed={option === value} onClick={() => onChange(option)}>
          {name}
        </button>
      ))}
    </fieldset>
  );
}

export function Select<T extends string | number>({ label, options, value, onChange }: ChoiceProps<T>): VNode {
  const choose = (at: number): void => {
    const option = options[at];
    if (option) onChange(option[0]);
  };
  return (
    <select
      aria-label={label}
      title={label}
      value={value}
      onChange={(event) => choose(event.currentTarget.selectedIndex)}
    >
      {options.map(([option, name]) => (
        <option key={option} value={option}>
          {name}
        </option>
      ))}
    </select>
  );
}

export const named = <T extends string>(options: readonly T[]): [T, string][] =>
  options.map((option) => [option, option]);

export function Check(props: {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ComponentChildren;
}): VNode {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.children}
    </label>
  );
}

/** Its content is made only while it is open. An item closes it; a setting does not. */
export function Menu({ label, children }: { label: string; children: () => ComponentChildren }): VNode {
  const [isOpen, setOpen] = useState(false);
  const id = useId();
  const panel = useRef<HTMLDivElement>(null);
  const opener = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const [box, anchor] = [panel.current, opener.current?.getBoundingClientRect()];
    if (!isOpen || !box || !anchor) return;
    box.style.top = `${anchor.bottom + 4}px`;
    box.style.maxHeight = `${Math.max(innerHeight - anchor.bottom - 16, 160)}px`;
    box.style.left = `${Math.max(8, Math.min(anchor.left, innerWidth - box.offsetWidth - 8))}px`;
    box.style.opacity = "1";
  }, [isOpen]);
  return (
    <>
      <button type="button" ref={opener} class="button quiet opener" popoverTarget={id}>
        {label}
      </button>
      <div
        id={id}
        ref={panel}
        class="menu"
        popover="auto"
        onBeforeToggle={(event) => setOpen(event.newState === "open")}
      >
        {isOpen && children()}
      </div>
    </>
  );
}

export function Item({ onClick, children }: { onClick: () => unknown; children: ComponentChildren }): VNode {
  return (
    <button
      type="button"
      class="item"
      onClick={(event) => {
        event.currentTarget.closest<HTMLElement>("[popover]")?.hidePopover();
        onClick();
      }}
    >
      {children}
    </button>
  );
}

export function Problem({ children }: { children: string | undefined }): VNode | null {
  if (children === Stopped.MESSAGE) {
    return (
      <p class="problem stopped" role="status">
        {children}{" "}
        <Button kind="chip" onClick={askAgain}>
          Go on
        </Button>
      </p>
    );
  }
  return children ? (
    <p class="problem" role="alert">
      {children}
    </p>
  ) : null;
}
