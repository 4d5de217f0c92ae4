// What the lecturer's page, the relay and a phone say to each other, and the connection that they say it on.

import type { Caption, Prose, Span } from "../../pkg/lambda_diamond.js";

/** A term, perhaps with a part of it underlined. */
export interface Quoted {
  text: string;
  span?: Span;
}

export interface OptionList {
  /** What stands above the options. */
  heading?: string;
  options: (Quoted | { words: Prose })[];
  /** Whether any number of them may be picked. */
  isSet?: boolean;
}

/** No question holds its answer. An answer is a text, or else JSON of the positions that were picked. */
export type Task =
  | { type: "pick"; lists: OptionList[] }
  /** The student picks in the list of their own half of the room only. */
  | { type: "steer"; lists: OptionList[] }
  | { type: "write"; isLong: boolean }
  | { type: "walk"; nodes: { text: string; redexes: [Span, to: number][] }[] };

export interface Question {
  words: Prose;
  /** Terms to look at, each after its name. */
  terms: [string, string][];
  task: Task;
}

/** What every phone shows. The `id` names an open question. */
export interface Screen {
  title?: string;
  id?: string;
  question?: Question;
}

export type Refusal = "key" | "rooms" | "code" | "closed" | "full" | "fast" | "malformed" | "replaced";

export type FromLecturer = { open: string | null } | { screen: Screen } | { close: true };
export type ToLecturer =
  { opened: string } | { phones: number; to?: string; answers: [phone: string, answer: string][] };
export type FromPhone = { join: string; phone: string } | { to: string; answer: string };
export type ToPhone = { screen: Screen } | { kept: string };

/** In characters. */
export const LONGEST_ANSWER = 1_500;
/** Of a walk on a graph, which may have cycles. */
export const LONGEST_WALK = 40;

export const paragraph = (words: Caption | string): Prose => [
  { paragraph: typeof words === "string" ? [{ text: words }] : words },
];

/** The students' address. Only a page that the relay has served has one, and no other looks for a relay. */
export const relayMark = document.querySelector<HTMLMetaElement>("meta[name=lambda-diamond-room]")?.content;

/** `crypto.randomUUID` needs a secure context, which a local network is not. */
export const randomName = (): string =>
  [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(36)).join("");

interface Listener<In> {
  /** Gives the lecturer's key. It is asked for at each attempt. */
  key?: () => string | undefined;
  onOpen: () => void;
  onMessage: (message: In) => void;
  /** Tells whether to try again. */
  onLost: (refusal: Refusal | undefined) => boolean;
}

const RETRY_MS = 1_000;

/** It comes back by itself after a sleep, another network or a restart of the relay. */
export class Line<In extends object, Out> {
  private socket: WebSocket | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private readonly listening = new AbortController();

  constructor(private readonly listener: Listener<In>) {
    this.connect();
    // After a sleep or on another network, a connection can look open long after it has died.
    const { signal } = this.listening;
    addEventListener("online", () => this.connect(), { signal });
    document.addEventListener("visibilitychange", () => document.hidden || this.connect(), { signal });
  }

  send(message: Out): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }

  end(): void {
    this.listening.abort();
    this.hangUp();
  }

  private hangUp(): void {
    clearTimeout(this.retry);
    if (this.socket) Object.assign(this.socket, { onopen: null, onmessage: null, onclose: null }).close();
  }

  private connect(): void {
    this.hangUp();
    const { key, onOpen, onMessage, onLost } = this.listener;
    const socket = new WebSocket(new URL("relay", location.href).href.replace(/^http/, "ws"), key?.());
    let refusal: Refusal | undefined;
    socket.onopen = onOpen;
    socket.onmessage = ({ data }) => {
      const message: In | { refused: Refusal } = JSON.parse(data);
      if ("refused" in message) refusal = message.refused;
      else onMessage(message);
    };
    socket.onclose = () => {
      // A hall must not come back all in the same moment.
      if (onLost(refusal)) this.retry = setTimeout(() => this.connect(), RETRY_MS * (0.5 + Math.random()));
      else this.end();
    };
    this.socket = socket;
  }
}
