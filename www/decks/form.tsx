// One slide, as fields to fill in.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button, Check, Select } from "../parts/controls";
import { revision, work } from "../state/store";
import { directivesOf, isOfPicture } from "./screen";
import { changeSlides, deck } from "./state";
import { readSlide, type Slide, writeSlide } from "./text";

/** The exercises that need nothing but the slide's term, each with its `@given`. The text can ask for any. */
const EXERCISES: [string, string][] = [
  ["", "No exercise"],
  ["next", "Type the next step"],
  ["reduction", "Write the whole reduction"],
  ["reduction result", "Give the normal form"],
  ["redex", "Click the strategy’s redex"],
  ["list redexes", "List the redexes"],
  ["list subterms", "List the subterms"],
  ["brackets", "Put in all brackets"],
  ["brackets fewest", "Leave out brackets"],
  ["free", "Mark the free variables"],
  ["variant", "Give each binder its own name"],
  ["to-indices", "Convert to indices"],
  ["cdev", "Type the complete development"],
  ["type", "Give the type"],
  ["derivation type", "Derive the type"],
  ["words", "Answer in words"],
];

const GIVEN = /^\s*@given\s+/;
/** These say how a figure is shown, and an exercise has none. */
const OF_FIGURE = /^\s*@(steps|work|view|given)\b/;

function exerciseOf({ exercise, directives }: Slide): string {
  const withGiven = `${exercise} ${directives.find((line) => GIVEN.test(line))?.replace(GIVEN, "")}`;
  return EXERCISES.some(([key]) => key === withGiven) ? withGiven : exercise;
}

function withExercise(slide: Slide, key: string): Partial<Slide> {
  const [exercise = "", given] = key.split(" ");
  const directives = [
    ...slide.directives.filter((line) => !OF_FIGURE.test(line)),
    ...(given ? [`@given ${given}`] : []),
  ];
  return { exercise, directives, points: exercise && (slide.points || "1") };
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
  const field = (name: Typed, label: string, rows?: number): VNode => {
    const onInput = ({ target }: Event): void => change({ [name]: (target as HTMLInputElement).value }, name);
    return (
      // biome-ignore lint/a11y/noLabelWithoutControl: it holds one of the two
      <label class="field">
        <span>{label}</span>
        {rows ? (
          <textarea rows={rows} value={slide[name]} onInput={onInput} />
        ) : (
          <input type="text" value={slide[name]} onInput={onInput} />
        )}
      </label>
    );
  };
  const moveBy = (by: number): void =>
    changeSlides(slides.toSpliced(at, 1).toSpliced(at + by, 0, slides[at] ?? ""), at + by);
  const takeScreen = (): void =>
    change({ directives: [...directivesOf(work.peek()), ...slide.directives.filter((line) => !isOfPicture(line))] });
  const isListed = EXERCISES.some(([key]) => key === exerciseOf(slide));
  const hasTerm = slide.directives.some(isOfPicture);
  return (
    <div class="slide-form">
      {field("title", "Title")}
      {field("words", "Text", hasTerm ? 2 : 6)}
      {!hasTerm && (
        <p class="status">
          <kbd>`λx. x`</kbd> sets a term, <kbd>$x^2$</kbd> a formula, and a line after <kbd>&gt;</kbd> a theorem.
        </p>
      )}
      {!slide.exercise && field("question", "A question for the room")}
      {!slide.exercise && slide.question && field("answer", "Its answer")}
      {field("notes", "Notes for the speaker", 2)}
      <div class="row">
        <Select
          label="Kind of exercise"
          options={isListed ? EXERCISES : [...EXERCISES, [slide.exercise, slide.exercise]]}
          value={exerciseOf(slide)}
          onChange={(key) => change(withExercise(slide, key))}
        />
        {slide.exercise && field("points", "Points")}
      </div>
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
        <Button onClick={takeScreen} disabled={revision.value === undefined || slide.exercise !== ""}>
          Take the screen anew
        </Button>
        <Button onClick={() => changeSlides(slides.toSpliced(at, 1), at)}>Remove</Button>
      </div>
    </div>
  );
}
