// A document that is open in the worker. Each new worker opens it again when it is first asked about.

import type { Remote } from "comlink";
import type { Outline, Session } from "../../pkg/lambda_diamond.js";
import { counted, Stopped } from "../state/messages";
import type { Settings } from "../state/work";
import { call, type Life } from "./client";
import { inSlices, mayAsk, mayReplay } from "./slices";
import type { Engine, GraphAnswer, GraphRequest, Question, Reply, Source } from "./worker";

export type Answer<Q extends Question> = Promise<ReturnType<Session[Q]>>;

let ids = 0;

export class RemoteSession {
  private readonly id = ids++;
  private opened: { life: Life; outline: Promise<Outline> } | undefined;
  private isClosed = false;
  /** Every question that waits for a long run shares one replay of it. */
  private replaying: Promise<number | undefined> | undefined;

  constructor(private source: Source) {}

  outline(): Promise<Outline> {
    return call((life) => this.openIn(life));
  }

  prefer(settings: Settings): Promise<void> {
    this.source = { ...this.source, settings };
    return this.call((remote) => remote.prefer(this.id, settings));
  }

  ask<Q extends Question>(question: Q, ...args: Parameters<Session[Q]>): Answer<Q> {
    return this.answer((remote) => remote.ask(this.id, question, args)) as Answer<Q>;
  }

  graph(request: GraphRequest): Promise<GraphAnswer> {
    return this.answer((remote) => remote.graph(this.id, request));
  }

  close(): void {
    this.isClosed = true;
    // A worker that has ended has given the memory back already.
    this.opened?.life.remote.close(this.id).catch(() => {});
  }

  private openIn(life: Life): Promise<Outline> {
    if (this.isClosed) throw new Stopped();
    if (this.opened?.life !== life) this.opened = { life, outline: life.remote.open(this.id, this.source) };
    return this.opened.outline;
  }

  private call<T>(request: (remote: Remote<Engine>) => Promise<T>): Promise<T> {
    return call(async (life) => {
      const [, result] = await Promise.all([this.openIn(life), request(life.remote)]);
      return result;
    });
  }

  private async answer<T>(request: (remote: Remote<Engine>) => Promise<Reply<T>>): Promise<T> {
    while (mayAsk()) {
      const reply = await this.call(request);
      if (reply !== "unfinished") return reply.answer;
      if (!mayReplay()) break;
      const stoppedAt = await this.replay();
      if (stoppedAt !== undefined) break;
    }
    throw new Stopped();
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

/** Works with another document than the one on the page. Its terms are written out, whatever the page folds. */
export async function withSession<T>(source: Source, job: (session: RemoteSession) => Promise<T>): Promise<T> {
  const session = new RemoteSession({ ...source, settings: { ...source.settings, fold: false, deBruijn: false } });
  try {
    return await job(session);
  } finally {
    session.close();
  }
}

export function askAbout<Q extends Question>(source: Source, question: Q, ...args: Parameters<Session[Q]>): Answer<Q> {
  return withSession(source, (session) => session.ask(question, ...args));
}
