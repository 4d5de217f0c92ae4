// A phone's place in a room. It keeps its own answers, and gives the open one again whenever it comes back.

import { signal } from "@preact/signals";
import { type FromPhone, Line, type Refusal, randomName, type Screen, type ToPhone } from "../protocol";

const STORAGE_KEY = "lambda-diamond:seat";
/** The relay takes only so many messages a second, and a thumb can be quick. */
const PAUSE_MS = 120;
const KEPT_ANSWERS = 100;

const TROUBLES: Partial<Record<Refusal, string>> = {
  code: "No room has this code. Check it against the screen.",
  closed: "This room has been closed.",
  full: "This room is full. Share a neighbour’s phone, or try again in a moment.",
  replaced: "You have joined in another tab. Go on there, or join again here.",
};
const UNREACHABLE =
  "The room cannot be reached. Check that you are on the lecturer’s network. Your answer is kept, and this page keeps trying.";

interface Seat {
  code: string;
  phone: string;
  /** Each after the name of its question. */
  answers: [string, string][];
  /** Whether the room has let this phone in before. If so, a code that is not known means that the relay has restarted. */
  hasBeenIn: boolean;
}

function storedSeat(): Seat | undefined {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "");
  } catch {
    return undefined;
  }
}

export const seat = signal(storedSeat());
/** Nothing while the phone is outside. */
export const screen = signal<Screen | undefined>(undefined);
export const trouble = signal<string | undefined>(undefined);
/** The answer that the relay has. */
export const kept = signal<string | undefined>(undefined);

let line: Line<ToPhone, FromPhone> | undefined;
let pause: ReturnType<typeof setTimeout> | undefined;

function keep(change: Partial<Seat>): void {
  seat.value = { code: "", phone: "", answers: [], hasBeenIn: false, ...seat.peek(), ...change };
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(seat.peek()));
  } catch {
    // Without storage the phone still answers. After a reload it counts as another.
  }
}

export const ownAnswer = (): string | undefined => seat.value?.answers.find(([id]) => id === screen.value?.id)?.[1];

function sendAnswer(): void {
  pause = undefined;
  const [to, answer] = [screen.peek()?.id, ownAnswer()];
  if (to !== undefined && answer !== undefined) line?.send({ to, answer });
}

export function give(answer: string): void {
  const id = screen.peek()?.id ?? "";
  const others = seat.peek()?.answers.filter(([other]) => other !== id) ?? [];
  keep({ answers: [...others.slice(-KEPT_ANSWERS), [id, answer]] });
  if (pause === undefined) pause = setTimeout(sendAnswer, PAUSE_MS);
}

export function leave(): void {
  line?.end();
  screen.value = undefined;
  trouble.value = undefined;
}

export function join(code: string): void {
  leave();
  if (seat.peek()?.code !== code) keep({ code, phone: randomName(), answers: [], hasBeenIn: false });
  history.replaceState(null, "", `#${code}`);
  line = new Line<ToPhone, FromPhone>({
    onOpen: () => line?.send({ join: code, phone: seat.peek()?.phone ?? "" }),
    onMessage(message) {
      trouble.value = undefined;
      kept.value = "kept" in message ? message.kept : undefined;
      if ("kept" in message) return;
      keep({ hasBeenIn: true });
      screen.value = message.screen;
      sendAnswer();
    },
    onLost(refusal) {
      const isWaiting = refusal === "code" && seat.peek()?.hasBeenIn;
      const reason = isWaiting ? undefined : refusal && TROUBLES[refusal];
      trouble.value =
        reason ?? (isWaiting ? "The room is not open at the moment. This page keeps trying." : UNREACHABLE);
      kept.value = undefined;
      if (reason) screen.value = undefined;
      return !reason;
    },
  });
}
