// The keys that work anywhere on the page.

import { addScreenAsSlide } from "../decks/state";
import { tileKeys } from "../panels/graph/flips";
import { pointedStep } from "../panels/graph/why";
import { dialog } from "../parts/dialog";
import { TEXT_FIELD } from "../platform/focus";
import { isPresenting } from "../platform/presenting";
import { isEmbedded } from "../platform/storage";
import { isBlank, isCatchingUp, move, moveHome } from "../present/clicker";
import { typeOnDetour } from "../present/detour";
import { pickUp, tool, undoInk } from "../present/ink";
import { showNotes } from "../present/notes";
import { isOverlaid } from "../present/screen";
import { comeBack, detour, present } from "../present/talk";
import { showDoor } from "../room/panel";
import { ownSubject } from "../room/polls";
import { isOutOfDate } from "../state/reading";
import { viewNames } from "../state/selection";
import { showView, work } from "../state/store";
import { showKeys, showQrCode } from "./dialogs";

type Keys = Record<string, () => void>;

function turnView(by: number): void {
  const view = viewNames.at((viewNames.indexOf(work.peek().view) + by) % viewNames.length);
  if (view) showView(view);
}

/** In the term that has the focus, or else in the first that can be clicked. */
function pickRedex(number: string): void {
  const term = document.activeElement?.closest(".pickable") ?? document.querySelector(".pickable");
  term?.querySelector<HTMLElement>(`[data-key="${number}"]`)?.click();
}

function toggleBlank(): void {
  isBlank.value = !isBlank.peek();
}

function leaveInnermost(): void {
  if (tool.peek()) tool.value = undefined;
  else if (ownSubject.peek()) ownSubject.value = undefined;
  else if (detour.peek()) comeBack();
  else present(false);
}

const ALWAYS: Keys = {
  "?": showKeys,
  q: showQrCode,
  o: () => isEmbedded || showDoor(),
  p: () => present(!isPresenting.peek()),
  a: () => isEmbedded || addScreenAsSlide(),
  "[": () => turnView(-1),
  "]": () => turnView(1),
  ArrowRight: () => move(1),
  ArrowLeft: () => move(-1),
};

/** These act on the view, which must be about the editor's text. */
const IN_VIEW: Keys = {
  t: () => tileKeys.peek()?.point(),
  f: () => tileKeys.peek()?.flip(),
  w: () => pointedStep.peek()?.(),
  ...Object.fromEntries([..."123456789"].map((number) => [number, () => pickRedex(number)])),
};

/** What clickers send. At a desk most of these scroll. */
const CLICKER: Keys = {
  PageDown: () => move(1),
  ArrowRight: () => move(1),
  ArrowDown: () => move(1),
  " ": () => move(1),
  PageUp: () => move(-1),
  ArrowLeft: () => move(-1),
  ArrowUp: () => move(-1),
};

const PRESENTING: Keys = {
  b: toggleBlank,
  ".": toggleBlank,
  d: typeOnDetour,
  r: comeBack,
  n: () => showNotes(),
  Home: moveHome,
  i: () => pickUp("pen"),
  h: () => pickUp("highlighter"),
  u: undoInk,
  Escape: leaveInnermost,
};

const isIn = ({ target }: Event, selector: string): boolean =>
  target instanceof Element && target.closest(selector) !== null;

function act(event: KeyboardEvent, action: (() => void) | undefined): void {
  if (!action) return;
  event.preventDefault();
  // A key that is held down must not ask for more than the engine can keep up with.
  if (!event.repeat || !isCatchingUp()) action();
}

/** It hears a key before any control does, so that none can keep the clicker from the talk. */
export function onClickerKey(event: KeyboardEvent): void {
  const { key } = event;
  const isModified = event.shiftKey || event.altKey || event.ctrlKey || event.metaKey;
  if (!(isPresenting.peek() || isEmbedded) || isModified || !CLICKER[key]) return;
  const isForControl =
    isOverlaid() || isIn(event, TEXT_FIELD) || (key === " " && isIn(event, "button, summary, input"));
  // In an embed the controls keep their arrows, as at a desk.
  const isForEmbed = !isPresenting.peek() && isIn(event, "select, input, .divider");
  if (!key.startsWith("Page") && (isForControl || isForEmbed)) return;
  event.stopPropagation();
  document.querySelector<HTMLElement>(":popover-open")?.hidePopover();
  dialog.value = undefined;
  act(event, CLICKER[key]);
}

export function onKey(event: KeyboardEvent): void {
  const { key } = event;
  if (event.defaultPrevented || isOverlaid() || isIn(event, TEXT_FIELD)) return;
  // AltGr, which some keyboards need for brackets, reports as Control and Alt.
  const isCommand = event.metaKey || (event.ctrlKey && !event.altKey);
  if (isCommand && key.toLowerCase() === "z") act(event, tool.peek() ? undoInk : () => move(event.shiftKey ? 1 : -1));
  if (isCommand || (event.altKey && key.startsWith("Arrow"))) return;
  if (!isPresenting.peek() && isIn(event, "select, input[type=range]")) return;
  const name = key.length === 1 ? key.toLowerCase() : key;
  const action = ALWAYS[name] ?? (isPresenting.peek() ? PRESENTING[name] : undefined);
  act(event, action ?? (isOutOfDate.peek() ? undefined : IN_VIEW[name]));
}
