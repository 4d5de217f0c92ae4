// The lecturer's line to the relay. If the relay is gone, the talk goes on.

import { batch, effect, signal } from "@preact/signals";
import { recall, remember } from "../platform/storage";
import { phoneScreen } from "./conduct";
import { code, keepPolls, ownSubject, polls, takeAnswers } from "./polls";
import { type FromLecturer, Line, type Refusal, relayMark, type ToLecturer } from "./protocol";

/** Several relays can share a host, each under its own path. */
const KEY_NAME = `room-key:${new URL(".", location.href).pathname}`;
const KEEPING_MS = 300;

const TROUBLES: Partial<Record<Refusal, string>> = {
  key: "The relay has another key. Open the lecturer’s address that it has printed, in any tab. This talk then goes on.",
  rooms: "The relay has as many rooms as it can hold. Close one of them, and try again.",
  replaced: "This room is steered from another tab now.",
};
const UNREACHABLE =
  "The relay cannot be reached. Check that “lambda-diamond room” still runs. The talk goes on without it.";

export const phones = signal(0);
export const trouble = signal<string | undefined>(undefined);
const isConnected = signal(false);
let line: Line<ToLecturer, FromLecturer> | undefined;

const key = (): string | undefined => recall("localStorage", KEY_NAME);
export const canOpenRoom = (): boolean => relayMark !== undefined && key() !== undefined;

/** The key leaves the address at once, so that neither the projector nor a copied link has it. */
export function takeKey(): void {
  const [, given] = /^#key=([\w-]+)/.exec(location.hash) ?? [];
  if (given === undefined) return;
  history.replaceState(history.state, "", location.pathname + location.search);
  if (relayMark !== undefined) remember("localStorage", KEY_NAME, given);
}

/** Behind a proxy it is beside this page. The relay's own is for a page that only this computer can reach. */
export function studentsAddress(): string {
  const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname) && location.pathname === "/";
  return (isLocal && relayMark) || new URL("join", location.href).href;
}

function hear(message: ToLecturer): void {
  batch(() => {
    if ("opened" in message) {
      code.value = message.opened;
      trouble.value = undefined;
      isConnected.value = true;
      return;
    }
    phones.value = message.phones;
    if (message.to !== undefined && message.answers.length > 0) takeAnswers(message.to, message.answers);
  });
}

function hangUp(): void {
  line?.end();
  line = undefined;
  batch(() => {
    code.value = null;
    isConnected.value = false;
    ownSubject.value = undefined;
  });
}

export function openRoom(): void {
  line ??= new Line<ToLecturer, FromLecturer>({
    key,
    onOpen() {
      isConnected.value = false;
      line?.send({ open: code.peek() });
    },
    onMessage: hear,
    onLost(refusal) {
      isConnected.value = false;
      trouble.value = (refusal && TROUBLES[refusal]) ?? UNREACHABLE;
      const isFinal = refusal === "rooms" || refusal === "replaced";
      if (isFinal) hangUp();
      return !isFinal;
    },
  });
}

export function closeRoom(): void {
  line?.send({ close: true });
  hangUp();
  trouble.value = undefined;
}

/** It is called once the talk is back, after a reload. */
export function resumeRoom(): void {
  let keeping: ReturnType<typeof setTimeout> | undefined;
  effect(() => {
    void [code.value, polls.value, ownSubject.value];
    if (keeping !== undefined) return;
    keeping = setTimeout(() => {
      keeping = undefined;
      keepPolls();
    }, KEEPING_MS);
  });
  addEventListener("pagehide", keepPolls);
  effect(() => {
    const screen = phoneScreen.value;
    if (isConnected.value && screen) line?.send({ screen });
  });
  if (canOpenRoom() && code.peek() !== null) openRoom();
  else code.value = null;
}
