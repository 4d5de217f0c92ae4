// What the speaker sees: the notes of the slide, what Next will show, and the time.

import { type ComponentChildren, render, type VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useAnswer } from "../lessons/asking";
import { isAsking, openPage, pointsToCome, reading } from "../lessons/state";
import { Button } from "../parts/controls";
import { Prose } from "../parts/prose";
import { TEXT_FIELD } from "../platform/focus";
import { stage } from "../room/conduct";
import { activeSubject } from "../room/polls";
import { ownBeats, placeIn } from "../state/beats";
import { revision, work } from "../state/store";
import { isBlank, move, slideBeats } from "./clicker";
import { DetourLine } from "./detour";
import { detour } from "./talk";

async function whatComesNext(): Promise<ComponentChildren> {
  const [now, page] = [reading.peek(), openPage.peek()];
  if (activeSubject.peek()) return stage.peek()?.next;
  if (detour.peek()) return "You are on a detour. R returns.";
  if (pointsToCome.peek() > 0) return "The next point of the text";
  if (isAsking.peek()) return <>The answer: {page?.reveal.length ? <Prose text={page.reveal} /> : "the picture"}</>;
  const beats = now ? slideBeats() : ownBeats.peek();
  if (beats && placeIn(beats) < beats.last) return beats.describe(placeIn(beats) + 1);
  if (!now) return beats ? "This is the last beat." : "The next step";
  const next = now.lesson.pages[now.at + 1];
  if (!next) return "This is the end.";
  return (
    <>
      A new slide: <strong>{next.title}</strong>
      <Prose text={next.prediction ?? next.words.slice(0, 1)} />
    </>
  );
}

function Clock(): VNode {
  const [start, setStart] = useState(Date.now);
  const [now, setNow] = useState(start);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  return (
    <Button kind="quiet" label="Start the clock again" onClick={() => setStart(now)}>
      {Math.floor((now - start) / 60_000)} min
    </Button>
  );
}

function Speaker(): VNode {
  const { lesson, at = 0 } = detour.value?.reading ?? reading.value ?? {};
  const page = lesson?.pages[at];
  const { current, view, selection } = work.value;
  const place = [lesson?.title, at, pointsToCome.value, isAsking.value, !detour.value, ownBeats.value?.last];
  const { value: next } = useAnswer(
    [place, activeSubject.value && stage.value?.id, revision.value, current, view, selection],
    whatComesNext,
  );
  return (
    <main class="speaker">
      <div class="row">
        <Button onClick={() => move(-1)}>Back</Button>
        <Button kind="primary" onClick={() => move(1)}>
          Next
        </Button>
        {lesson && `Slide ${at + 1} of ${lesson.pages.length}`}
        {isBlank.value && <b class="badge wrong">The screen is blank</b>}
        <Clock />
      </div>
      {detour.value && <DetourLine />}
      <h1>{page?.title ?? "No deck is open"}</h1>
      <section class="notes" aria-label="Notes">
        <Prose text={page?.notes} />
      </section>
      <section class="coming" aria-label="Next">
        <h2>Next</h2>
        {next}
      </section>
    </main>
  );
}

let drawnIn: HTMLElement | undefined;

export function furnish(second: Window): void {
  const { head, body, documentElement } = second.document;
  const styles = [...document.querySelectorAll("link[rel=stylesheet], style")].map((sheet) => sheet.cloneNode(true));
  head.replaceChildren(...styles);
  second.document.title = "Notes for the speaker";
  documentElement.lang = "en";
  Object.assign(documentElement.dataset, document.documentElement.dataset);
  if (drawnIn) render(null, drawnIn);
  drawnIn = second.document.createElement("div");
  body.replaceChildren(drawnIn);
  render(<Speaker />, drawnIn);
  // The clicker sends its keys to whichever window has the focus.
  second.onkeydown = (event) => {
    const isTyped = (event.target as Element).closest(TEXT_FIELD) && !event.key.startsWith("Page");
    if (isTyped) return;
    const isUnused = document.body.dispatchEvent(new KeyboardEvent("keydown", event));
    if (!isUnused) event.preventDefault();
  };
}
