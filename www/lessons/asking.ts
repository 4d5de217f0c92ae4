// An exercise has a document of its own, so it asks the engine whether or not the page has a term.

import { useEffect, useState } from "preact/hooks";
import { revivals } from "../engine/client";
import { describe } from "../platform/messages";

/** The last answer stays until the next has come. */
export function useAnswer<T>(
  inputs: unknown[],
  request: () => Promise<T>,
): { value?: T; error?: string; isFresh: boolean } {
  const key = JSON.stringify([revivals.value, inputs]);
  const [answer, setAnswer] = useState<{ key?: string; value?: T; error?: string }>({});
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new key is what starts a request
  useEffect(() => {
    let isWanted = true;
    request().then(
      (value) => isWanted && setAnswer({ key, value }),
      (error: unknown) => isWanted && setAnswer({ key, error: describe(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [key]);
  return { ...answer, isFresh: answer.key === key };
}
