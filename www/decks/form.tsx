// One slide, as fields to fill in.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button, Check, Select } from "../parts/controls";
import { toggled } from "../parts/term";
import { OFFERS as ROOM_OFFERS } from "../room/polls";
import { revision, work } from "../state/store";
import { Field, Rows } from "./fields";
import { SlideImage } from "./image";

const ACTIVITIES: [string, string][] = [["", "The phones wait"], ...ROOM_OFFERS];

import { OFFERS } from "./kinds";
import { offerOf, Question, withExercise } from "./question";
import { directivesOf, isOfPicture } from "./screen";
import { changeSlides, deck } from "./state";
import { readSlide, type Slide, valuesOf, versionOf, withValues, writeSlide } from "./text";

const KINDS: [string, string][] = [
  ["", "No exercise"],
  ...OFFERS.map(({ key, name }): [string, string] => [key, name]),
];
const CHOICE = /^\s*@(right|wrong) /;

/** What the room can predict. A choice is wrong once it has a reply. */
function Choices({ slide, onChange }: { slide: Slide; onChange: (directives: string[]) => void }): VNode {
  const row = (line: string, set: (line: string) => void, nth: number): VNode => {
    const [text = "", reply = ""] = line.replace(CHOICE, "").split(" :: ");
    const write = (choice: string, why: string): void =>
      set(why.trim() ? `@wrong ${choice} :: ${why}` : `@right ${choice}`);
    return (
      <>
        <Field label={`Choice ${nth + 1}`} value={text} onChange={(to) => write(to, reply)} />
        <Field label="Why it is wrong" hint="It is right" value={reply} onChange={(to) => write(text, to)} />
      </>
    );
  };
  const change = (choices: string[]): void =>
    onChange([...slide.directives.filter((line) => !CHOICE.test(line)), ...choices]);
  return (
    <Rows
      noun="choice"
      blank="@right "
      lines={slide.directives.filter((line) => CHOICE.test(line))}
      row={row}
      onChange={change}
    />
  );
}

const INTRODUCED = ["labels", "cdev", "residuals", "legends", "badges", "captions", "definitions"];

function LeftOut({ slide, onChange }: { slide: Slide; onChange: (slide: Slide) => void }): VNode {
  // The last `@hide` of a slide holds, and without one that of the deck.
  const [line = ""] = [...valuesOf(slide, "hide").slice(-1), ...valuesOf(readSlide(deck.value.head), "hide")];
  const hidden = line.split(" ").filter(Boolean);
  return (
    <details>
      <summary>Leave out…</summary>
      <div class="row">
        {INTRODUCED.map((word) => (
          <Check
            key={word}
            checked={hidden.includes(word)}
            onChange={() => onChange(withValues(slide, "hide", [toggled(hidden, word).join(" ")]))}
          >
            {word === "cdev" ? "the complete development" : word}
          </Check>
        ))}
      </div>
    </details>
  );
}

type Typed = Exclude<keyof Slide, "directives" | "isPart">;

/** It keeps what is typed as it is typed, since the deck's text drops spaces and empty lines at the ends. */
export function SlideForm({ at }: { at: number }): VNode {
  const { slides } = deck.value;
  const [slide, setSlide] = useState(() => readSlide(slides[at] ?? ""));
  const change = (fields: Partial<Slide>, typedIn?: string): void => {
    const next = { ...slide, ...fields };
    setSlide(next);
    changeSlides(slides.with(at, writeSlide(next)), at, typedIn && `${at} ${typedIn}`);
  };
  const field = (name: Typed, label: string, rows?: number): VNode => (
    <Field label={label} rows={rows} value={slide[name]} onChange={(text) => change({ [name]: text }, name)} />
  );
  const moveBy = (by: number): void =>
    changeSlides(slides.toSpliced(at, 1).toSpliced(at + by, 0, slides[at] ?? ""), at + by);
  const takeScreen = (): void =>
    change({
      directives: [
        ...directivesOf(work.peek(), versionOf(deck.peek())),
        ...slide.directives.filter((line) => !isOfPicture(line)),
      ],
    });
  const hasTerm = slide.exercise !== "" || slide.directives.some(isOfPicture);
  return (
    <div class="slide-form">
      {field("title", "Title")}
      {field("words", "Text", hasTerm ? 2 : 6)}
      {!hasTerm && (
        <p class="status">
          <kbd>`λx. x`</kbd> sets a term, <kbd>$x^2$</kbd> a formula, and a line after <kbd>&gt;</kbd> a theorem.
        </p>
      )}
      {!slide.exercise && (
        <div class="row">
          <Check
            checked={valuesOf(slide, "stepwise").length > 0}
            onChange={(on) => change(withValues(slide, "stepwise", on ? [""] : []))}
          >
            Point by point
          </Check>
          {hasTerm && (
            <Select
              label="What a room with phones does"
              options={ACTIVITIES}
              value={valuesOf(slide, "room")[0] ?? ""}
              onChange={(to) => change(withValues(slide, "room", to ? [to] : []))}
            />
          )}
          <SlideImage slide={slide} onChange={(to) => change(to, "image")} />
        </div>
      )}
      {!slide.exercise && hasTerm && <LeftOut slide={slide} onChange={change} />}
      {!slide.exercise && field("question", "A question for the room")}
      {!slide.exercise && slide.question && field("answer", "Its answer")}
      {!slide.exercise && slide.question && (
        <Choices slide={slide} onChange={(directives) => change({ directives }, "choices")} />
      )}
      {!slide.exercise && field("notes", "Notes for the speaker", 2)}
      <div class="row">
        <Select
          label="Kind of exercise"
          options={KINDS}
          value={offerOf(slide)?.key ?? ""}
          onChange={(key) => change(withExercise(slide, key))}
        />
        {slide.exercise && field("points", "Points")}
      </div>
      {slide.exercise && <Question slide={slide} onChange={change} />}
      {slide.exercise && at > 0 && (
        <Check checked={slide.isPart} onChange={(isPart) => change({ isPart })}>
          A part of the question before
        </Check>
      )}
      <div class="row">
        <Button label="Move the slide up" onClick={() => moveBy(-1)} disabled={at === 0}>
          ↑
        </Button>
        <Button label="Move the slide down" onClick={() => moveBy(1)} disabled={at === slides.length - 1}>
          ↓
        </Button>
        {!slide.exercise && (
          <Button onClick={takeScreen} disabled={revision.value === undefined}>
            Take the screen anew
          </Button>
        )}
        <Button isOnce onClick={() => changeSlides(slides.toSpliced(at, 1), at)}>
          Remove
        </Button>
      </div>
    </div>
  );
}
