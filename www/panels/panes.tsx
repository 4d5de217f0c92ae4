// What the views share: two panes, and an opening sentence.

import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useLayoutEffect, useState } from "preact/hooks";
import { Button, Problem } from "../parts/controls";
import { isPresenting } from "../platform/presenting";
import { fingerprint, isOutOfDate } from "../state/reading";
import { goBack, goTo, work } from "../state/store";
import { Why } from "./derivation/derived";
import { Divider, dividerStyle, isDividedByUser } from "./divider";

/** Opens the first example of the view that is shown. */
export const ShowExample = createContext<() => void>(() => {});

interface PanesProps {
  /** One sentence on what the view shows. */
  about?: ComponentChildren;
  children: ComponentChildren;
  picture: ComponentChildren;
  /** Whether the text is short enough to stand above the picture, which then has the whole width. */
  isShort?: boolean;
}

export function Panes({ about, children, picture, isShort = false }: PanesProps): VNode {
  // The panes wait to change until the mouse has left the terms, so that no redex moves from under it.
  const [held, hold] = useState<boolean>();
  const isStacked = !isDividedByUser.value && (held ?? isShort);
  const watchMouse = ({ pointerType, target }: PointerEvent): void =>
    hold(pointerType === "mouse" && (target as Element).closest(".steps") ? isStacked : undefined);
  // biome-ignore lint/correctness/useExhaustiveDependencies: another term or a talk begins afresh
  useLayoutEffect(() => hold(undefined), [fingerprint.value, isPresenting.value, work.value.selection.why]);
  const { view, settings, selection } = work.value;
  const showExample = useContext(ShowExample);
  const isTheorem = view !== "reduce";
  return (
    <div
      class={isStacked ? "panes stacked" : "panes"}
      style={dividerStyle()}
      inert={isOutOfDate.value}
      onPointerMove={watchMouse}
      onPointerLeave={() => hold(undefined)}
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it */}
      <section class={`side side-${view}`} aria-label="Terms" tabIndex={0}>
        {about && (
          <p class="about">
            {about}{" "}
            <button type="button" class="link" onClick={showExample}>
              Show an example
            </button>
          </p>
        )}
        {isTheorem && settings.eta && <p class="note">η is on, but this view is about β and δ alone.</p>}
        {children}
      </section>
      <Divider />
      <section class="picture" aria-label="Picture">
        {selection.why ? <Why count={selection.why} /> : picture}
      </section>
    </div>
  );
}

/** Why a view cannot show the current term, with a way out. */
export function Refusal({ children }: { children: string | undefined }): VNode {
  return (
    <>
      <Problem>{children}</Problem>
      {children && work.value.current > 0 && (
        <div class="row">
          <Button onClick={goBack}>Back</Button>
        </div>
      )}
    </>
  );
}

/** A term with a few words before it. */
export function Named({ name, children }: { name: ComponentChildren; children: ComponentChildren }): VNode {
  return (
    <div class="named">
      <span class="name">{name}</span>
      {children}
    </div>
  );
}

export function NoRedex(): VNode {
  return (
    <p class="note">
      This term has no redex.{" "}
      {work.value.current > 0 && (
        <Button kind="chip" onClick={() => goTo(0)}>
          Back to the start
        </Button>
      )}
    </p>
  );
}

/** Says that something on the screen is ours, and not the user's. Unlike a note, it stays in a talk. */
export function Borrowed({ children }: { children: ComponentChildren }): VNode {
  return (
    <p class="status borrowed" data-testid="borrowed">
      {children}
    </p>
  );
}
