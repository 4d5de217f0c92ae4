// A finger cannot hover. So a touch that is held points at something, and only a tap chooses it.

const HOLD_MS = 400;

let touchedAt: number | undefined;

addEventListener(
  "pointerdown",
  (event) => {
    touchedAt = event.pointerType === "touch" ? event.timeStamp : undefined;
  },
  { capture: true },
);
addEventListener(
  "keydown",
  () => {
    touchedAt = undefined;
  },
  { capture: true },
);

/** Whether an event comes from a touch that has been held. */
export const isHeld = (event: Event): boolean => touchedAt !== undefined && event.timeStamp - touchedAt > HOLD_MS;

/** A held touch would open the browser's own menu. */
export function keepMenuShut(event: Event): void {
  if (touchedAt !== undefined) event.preventDefault();
}
