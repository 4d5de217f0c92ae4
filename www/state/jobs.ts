// Steps, runs and evaluation: the moves that the engine finds.

import { signal } from "@preact/signals";
import type { Outcome } from "../../pkg/lambda_diamond.js";
import type { RemoteSession } from "../engine/session";
import { countOf, inSlices } from "../engine/slices";
import { BUDGET_GROWTH, MAX_BUDGET } from "../platform/limits";
import { complain } from "../platform/messages";
import { engine, goTo, inTurn, moves, nextNode, revision, watchHistory, work } from "./store";
import { paceOf } from "./work";

interface Ending extends Pick<Outcome, "message" | "endsBy" | "wantsArithmetic"> {
  revision: number | undefined;
  /** The nodes at which it began and ended. */
  from: number;
  node: number;
  nextBudget: number | undefined;
}

/** How the last run ended. It is shown while its node is current. */
export const outcome = signal<Ending | undefined>(undefined);

/**
 * Asks the engine about the current node, and lets `then` change the history with the answer.
 * The answer is dropped if the history has been replaced meanwhile, since that node is gone.
 */
export async function fromCurrent<T>(
  question: (session: RemoteSession, branch: string[]) => Promise<T>,
  then: (answer: T, node: number) => void,
): Promise<void> {
  const [{ current }, isSameHistory] = [work.peek(), watchHistory()];
  const answer = await question(engine(), moves.peek());
  if (isSameHistory()) then(answer, current);
}

/** One step by the strategy, or one move by definition. */
export function step(): Promise<unknown> {
  return inTurn(() =>
    fromCurrent(
      (session, branch) => session.ask("steps", { moves: branch, pace: paceOf(work.peek().settings), maxRows: 0 }),
      ({ next }, node) => next !== undefined && goTo(node, [next]),
    ),
  );
}

/** Along the history where it goes on, and else by the strategy. */
export async function forward(): Promise<void> {
  let stepping: Promise<unknown> | undefined;
  await inTurn(async () => {
    const next = nextNode();
    if (next === undefined) stepping = step();
    else goTo(next);
  });
  await stepping;
}

let isRunning = false;

/** It begins in turn, but does not hold up what the user does next. */
function runJob(job: (session: RemoteSession, branch: string[]) => Promise<Outcome>, budget: number): void {
  function record(end: Outcome, from: number): void {
    goTo(from, end.moves);
    const nextBudget = end.resumable ? Math.min(BUDGET_GROWTH * budget, MAX_BUDGET) : undefined;
    outcome.value = { ...end, revision: revision.peek(), from, node: work.peek().current, nextBudget };
  }
  void inTurn(async () => {
    if (isRunning) return;
    isRunning = true;
    fromCurrent(job, record)
      .catch(complain)
      .finally(() => {
        isRunning = false;
      });
  });
}

export function run(budget: number): void {
  runJob(async (session, branch) => {
    if (work.peek().settings.stride === "definition") return session.ask("runByDefinition", branch);
    await session.ask("startRun", { moves: branch, strategy: work.peek().settings.strategy, maxSteps: budget });
    await inSlices(countOf("step"), (size) => session.ask("advanceRun", size));
    return session.ask("finishRun", undefined);
  }, budget);
}

export const skipToNormalForm = (): void => runJob((session, branch) => session.ask("evaluate", branch), 0);
