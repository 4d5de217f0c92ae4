// What the speaker sees: the notes of the slide, what Next will show, and the time.

import { render, type VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useAnswer } from "../lessons/asking";
import { Prose } from "../lessons/prose";
import { isAsking, openPage, reading } from "../lessons/state";
import { Button } from "../parts/controls";
import { ownBeats, placeIn } from "../state/beats";
import { edition, work } from "../state/store";
import { isBlank, move, slideBeats } from "./clicker";
import { detour } from "./talk";

async function whatComesNext(): Promise<string> {
  const [now, page] = [reading.peek(), openPage.peek()];
  if (detour.peek()) return "You are on a detour. R returns.";
  if (isAsking.peek()) return `The answer: ${page?.reveal ?? "the picture"}`;
  const beats = now ? slideBeats() : ownBeats.peek();
  if (beats && placeIn(beats) < beats.last) return beats.describe(placeIn(beats) + 1);
  if (!now) return beats ? "This is the last beat." : "The next step";
  const next = now.lesson.pages[now.at + 1];
  return next ? `A new slide: **${next.title}**\n${next.prediction ?? next.paragraphs[0] ?? ""}` : "This is the end.";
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
  const [page, version] = [lesson?.pages[at], lesson?.version ?? 3];
  const { current, view, selection } = work.value;
  const place = [lesson?.title, at, isAsking.value, !detour.value, ownBeats.value?.last];
  const { value: next } = useAnswer([place, edition.value, current, view, selection], whatComesNext);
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
      <h1>{page?.title ?? "No deck is open"}</h1>
      <section class="notes" aria-label="Notes">
        {page?.notes.map((text, nth) => (
          <Prose key={nth} text={text} version={version} />
        ))}
      </section>
      <section class="coming" aria-label="Next">
        <h2>Next</h2>
        <Prose text={next ?? ""} version={3} />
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
    const isUnused = document.body.dispatchEvent(new KeyboardEvent("keydown", event));
    if (!isUnused) event.preventDefault();
  };
}
