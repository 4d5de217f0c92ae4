// Keeps a component's answer from the engine up to date.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { revivals } from "../engine/client";
import { describe } from "../platform/messages";
import { type Cue, currentCue } from "./motion";
import { edition } from "./store";

export interface Query<T> {
  /** While a new answer is on its way this is the last one, so that nothing flickers. */
  value: T | undefined;
  error: string | undefined;
  isFresh: boolean;
  /** The motion that was due when the value was asked for. */
  cue: Cue | undefined;
}

/** `request` runs when `inputs` or the document change. One is under way at a time, and only the latest is answered. */
export function useQuery<T>(
  inputs: unknown[],
  request: (cue: Cue | undefined, isStale: () => boolean) => Promise<T>,
): Query<T> {
  const key = JSON.stringify([edition.value, revivals.value, inputs]);
  const [answer, setAnswer] = useState<{ key?: string; value?: T; error?: string; cue?: Cue | undefined }>({});
  const latest = useRef({ key, request, isBusy: false, isMounted: true });
  Object.assign(latest.current, { key, request });

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new key is what starts a request
  useLayoutEffect(() => {
    const state = latest.current;
    async function pump(): Promise<void> {
      const [asked, askedIn] = [state.key, edition.peek()];
      if (state.isBusy || !state.isMounted || askedIn === undefined) return;
      state.isBusy = true;
      const cue = currentCue.peek();
      const result = await state
        .request(cue, () => state.key !== asked)
        .then(
          (value) => ({ value, cue }),
          (error: unknown) => ({ error: describe(error) }),
        );
      state.isBusy = false;
      if (state.key !== asked) await pump();
      else if (edition.peek() === askedIn) setAnswer({ key: asked, ...result });
    }
    void pump();
  }, [key]);
  useLayoutEffect(
    () => () => {
      latest.current.isMounted = false;
    },
    [],
  );
  return { value: answer.value, error: answer.error, isFresh: answer.key === key, cue: answer.cue };
}
