// A document that is open in the workers. Each new worker opens it again when it is first asked about.

import type { Preferences, Request, Response, Source } from "../../pkg/lambda_diamond.js";
import { counted, Stopped } from "../platform/messages";
import { call, type Life } from "./client";
import { type Build, firstBuild, wholeBuild } from "./module";
import { inSlices, mayAsk, mayReplay } from "./slices";

// `src/app/session/questions.rs` lists the questions. A request and its response each have one key, the question's name.
type KeyOf<Union> = Union extends unknown ? keyof Union : never;
export type Question = KeyOf<Request>;
export type RequestOf<Q extends Question> = Extract<Request, Record<Q, unknown>>[Q];
export type AnswerTo<Q extends Question> = Extract<Response, Record<Q, unknown>>[Q];

/** Only the whole engine answers these. */
const LATER: Question[] = [
  "proof",
  "proofAsLatex",
  "broken",
  "hunt",
  "calculation",
  "calculationAsLatex",
  "lesson",
  "sheet",
  "mark",
  "generate",
  "solve",
  "personal",
  "yieldsToGuessing",
  "paper",
  "markHomework",
  "closeGradebook",
];

let ids = 0;

export class RemoteSession {
  private readonly id = ids++;
  private readonly opened = new Map<Build, { life: Life; done: Promise<void> }>();
  private isClosed = false;
  /** Every question that waits for a long run in one worker shares one replay of it. */
  private readonly replays = new Map<Build, Promise<number | undefined>>();

  constructor(private source: Source) {}

  /** Stop does not bar this, since the editor's text must be read whatever became of a job. */
  async outline(): Promise<AnswerTo<"outline">> {
    const response = await this.send(firstBuild, "outline", undefined);
    if (!response) throw new Stopped();
    return response.outline;
  }

  async prefer(preferences: Preferences): Promise<void> {
    this.source = { ...this.source, preferences };
    // A long job in the second worker must not hold up the page. Its next question comes after this all the same.
    if (wholeBuild !== firstBuild && this.opened.has(wholeBuild))
      this.send(wholeBuild, "prefer", preferences).catch(() => {});
    await this.send(firstBuild, "prefer", preferences);
  }

  ask<Q extends Question>(question: Q, request: RequestOf<Q>): Promise<AnswerTo<Q>> {
    return this.askOf(LATER.includes(question) ? wholeBuild : firstBuild, question, request);
  }

  close(): void {
    this.isClosed = true;
    // A worker that has ended has given the memory back already.
    for (const { life } of this.opened.values()) life.remote.close(this.id).catch(() => {});
  }

  private async askOf<Q extends Question>(build: Build, question: Q, request: RequestOf<Q>): Promise<AnswerTo<Q>> {
    while (mayAsk()) {
      const response = await this.send(build, question, request);
      if (response) return response[question];
      if (!mayReplay()) break;
      const stoppedAt = await this.replay(build);
      if (stoppedAt !== undefined) break;
    }
    throw new Stopped();
  }

  private openIn(build: Build, life: Life): Promise<void> {
    if (this.isClosed) throw new Stopped();
    const earlier = this.opened.get(build);
    if (earlier?.life === life) return earlier.done;
    const done = life.remote.open(this.id, this.source);
    this.opened.set(build, { life, done });
    return done;
  }

  private send<Q extends Question>(
    build: Build,
    question: Q,
    request: RequestOf<Q>,
  ): Promise<Record<Q, AnswerTo<Q>> | undefined> {
    return call(build, async (life) => {
      const [, response] = await Promise.all([
        this.openIn(build, life),
        life.remote.ask(this.id, { [question]: request } as unknown as Request),
      ]);
      return response as Record<Q, AnswerTo<Q>> | undefined;
    });
  }

  private replay(build: Build): Promise<number | undefined> {
    const replay =
      this.replays.get(build) ??
      inSlices(
        (count) => `Replaying a run: ${counted(count, "step")}`,
        (size) => this.askOf(build, "advanceReplay", size),
      ).finally(() => this.replays.delete(build));
    this.replays.set(build, replay);
    return replay;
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
