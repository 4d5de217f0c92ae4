// Keeps a component's answer from the engine up to date.

import { signal } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Room } from "../../pkg/lambda_diamond.js";
import { revivals } from "../engine/client";
import { describe } from "../platform/messages";
import { type Cue, currentCue } from "./motion";
import { isBehind, revision } from "./store";

/** How many answers the page is waiting for. */
export const unanswered = signal(0);

/** An answer leads to a render, and that perhaps to another question. Both come within this time. */
const QUIET_MS = 20;
/** A job that takes longer, such as a large graph, must not hold up a lecture. */
const MOST_PATIENCE_MS = 8_000;

/** Waits until the page shows the work as it is now. */
export async function untilSettled(): Promise<void> {
  const end = performance.now() + MOST_PATIENCE_MS;
  for (let quietLooks = 0; quietLooks < 2 && performance.now() < end;) {
    await new Promise((resolve) => setTimeout(resolve, QUIET_MS));
    quietLooks = isBehind() || unanswered.peek() > 0 ? 0 : quietLooks + 1;
  }
}

export interface Query<T> {
  /** While a new answer is on its way this is the last one, so that nothing flickers. */
  value: T | undefined;
  error: string | undefined;
  isFresh: boolean;
  /** The motion that was due when the value was asked for. */
  cue: Cue | undefined;
}

type Asking<T> = (cue: Cue | undefined, isStale: () => boolean) => Promise<T>;

/** `request` runs when `inputs` or the document change. One is under way at a time, and only the latest is answered. */
export const useQuery = <T>(inputs: unknown[], request: Asking<T>): Query<T> => usePicture(undefined, inputs, request);

/** The same for an answer that is laid out in a room. One that only waits for a new room is still true, and takes clicks. */
export function usePicture<T>(room: Room | undefined, inputs: unknown[], request: Asking<T>): Query<T> {
  const content = JSON.stringify([revision.value, revivals.value, inputs]);
  const key = content + JSON.stringify(room);
  const [answer, setAnswer] = useState<{ key?: string; value?: T; error?: string; cue?: Cue | undefined }>({});
  const latest = useRef({ key, request, isBusy: false, isMounted: true });
  Object.assign(latest.current, { key, request });

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new key is what starts a request
  useLayoutEffect(() => {
    const state = latest.current;
    async function pump(): Promise<void> {
      const [asked, askedIn] = [state.key, revision.peek()];
      if (state.isBusy || !state.isMounted || askedIn === undefined) return;
      state.isBusy = true;
      unanswered.value = unanswered.peek() + 1;
      const cue = currentCue.peek();
      const result = await state
        .request(cue, () => state.key !== asked)
        .then(
          (value) => ({ value, cue }),
          (error: unknown) => ({ error: describe(error) }),
        );
      if (!state.isMounted) return;
      state.isBusy = false;
      unanswered.value = unanswered.peek() - 1;
      if (state.key !== asked) await pump();
      else if (revision.peek() === askedIn) setAnswer({ key: asked, ...result });
    }
    void pump();
  }, [key]);
  useLayoutEffect(
    () => () => {
      latest.current.isMounted = false;
      // Nobody waits for this answer any more, and a clicker must not either.
      if (latest.current.isBusy) unanswered.value = unanswered.peek() - 1;
    },
    [],
  );
  return {
    value: answer.value,
    error: answer.error,
    isFresh: answer.key?.startsWith(content) ?? false,
    cue: answer.cue,
  };
}
