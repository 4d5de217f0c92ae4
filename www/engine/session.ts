// A document that is open in the worker. Each new worker opens it again when it is first asked about.

import type { Preferences, Request, Response, Source } from "../../pkg/lambda_diamond.js";
import { counted, Stopped } from "../platform/messages";
import { call, type Life } from "./client";
import { inSlices, mayAsk, mayReplay } from "./slices";

// `src/app/session/questions.rs` lists the questions. A request and its response each have one key, the question's name.
type KeyOf<Union> = Union extends unknown ? keyof Union : never;
export type Question = KeyOf<Request>;
export type RequestOf<Q extends Question> = Extract<Request, Record<Q, unknown>>[Q];
export type AnswerTo<Q extends Question> = Extract<Response, Record<Q, unknown>>[Q];

let ids = 0;

export class RemoteSession {
  private readonly id = ids++;
  private opened: { life: Life; done: Promise<void> } | undefined;
  private isClosed = false;
  /** Every question that waits for a long run shares one replay of it. */
  private replaying: Promise<number | undefined> | undefined;

  constructor(private source: Source) {}

  /** Stop does not bar this, since the editor's text must be read whatever became of a job. */
  async outline(): Promise<AnswerTo<"outline">> {
    const response = await this.send("outline", undefined);
    if (!response) throw new Stopped();
    return response.outline;
  }

  async prefer(preferences: Preferences): Promise<void> {
    this.source = { ...this.source, preferences };
    await this.send("prefer", preferences);
  }

  async ask<Q extends Question>(question: Q, request: RequestOf<Q>): Promise<AnswerTo<Q>> {
    while (mayAsk()) {
      const response = await this.send(question, request);
      if (response) return response[question];
      if (!mayReplay()) break;
      const stoppedAt = await this.replay();
      if (stoppedAt !== undefined) break;
    }
    throw new Stopped();
  }

  close(): void {
    this.isClosed = true;
    // A worker that has ended has given the memory back already.
    this.opened?.life.remote.close(this.id).catch(() => {});
  }

  private openIn(life: Life): Promise<void> {
    if (this.isClosed) throw new Stopped();
    if (this.opened?.life !== life) this.opened = { life, done: life.remote.open(this.id, this.source) };
    return this.opened.done;
  }

  private send<Q extends Question>(question: Q, request: RequestOf<Q>): Promise<Record<Q, AnswerTo<Q>> | undefined> {
    return call(async (life) => {
      const [, response] = await Promise.all([
        this.openIn(life),
        life.remote.ask(this.id, { [question]: request } as unknown as Request),
      ]);
      return response as Record<Q, AnswerTo<Q>> | undefined;
    });
  }

  private replay(): Promise<number | undefined> {
    this.replaying ??= inSlices(
      (count) => `Replaying a run: ${counted(count, "step")}`,
      (size) => this.ask("advanceReplay", size),
    ).finally(() => {
      this.replaying = undefined;
    });
    return this.replaying;
  }
}

/** Asks about another document than the one on the page. */
export async function askAbout<Q extends Question>(
  source: Source,
  question: Q,
  request: RequestOf<Q>,
): Promise<AnswerTo<Q>> {
  const session = new RemoteSession(source);
  try {
    return await session.ask(question, request);
  } finally {
    session.close();
  }
}
