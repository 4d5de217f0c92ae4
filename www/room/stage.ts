// One beat of an activity: what the phones are asked, and what the projector shows.

import type { ComponentChildren } from "preact";
import type { Room } from "../../pkg/lambda_diamond.js";
import { type AnswerTo, askAbout, type Question as EngineQuestion, type RequestOf } from "../engine/session";
import { sourceOf } from "../state/work";
import type { Poll, Subject } from "./polls";
import type { Question } from "./protocol";

export interface Stage {
  /** Without one the phones wait. */
  question?: Question;
  /** It is given the answers as they come. */
  show?: (poll: Poll) => ComponentChildren;
  counts?: Poll["counts"];
  isLast?: boolean;
  /** What Next does after the last beat. */
  finish?: () => void;
  /** What Next will show, for the speaker. */
  next: string;
}

/** It may use only the answers to earlier beats, since it is made once for each. */
export type Activity = (subject: Subject, poll: Poll, room: Room) => Promise<Stage>;

/** A poll has its own term, whatever the view shows. */
export const askOn = <Q extends EngineQuestion>(
  { basis }: Subject,
  question: Q,
  request: RequestOf<Q>,
): Promise<AnswerTo<Q>> => askAbout(sourceOf(basis), question, request);
