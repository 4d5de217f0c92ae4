// One slide, as fields to fill in.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button, Select } from "../parts/controls";
import { edition, work } from "../state/store";
import { directivesOf, isOfPicture } from "./screen";
import { changeSlides, deck } from "./state";
import { readSlide, type Slide, writeSlide } from "./text";

/** The kinds of exercise that need nothing but the slide's term. The text can ask for any. */
const EXERCISES: [string, string][] = [
  ["", "No exercise"],
  ["next", "Type the next step"],
  ["reduction", "Write the whole reduction"],
  ["redex", "Click the strategy’s redex"],
  ["brackets", "Put in all brackets"],
  ["free", "Mark the free variables"],
  ["to-indices", "Convert to indices"],
  ["cdev", "Type the complete development"],
  ["type", "Give the type"],
];

type Typed = Exclude<keyof Slide, "directives">;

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
  const isListed = EXERCISES.some(([kind]) => kind === slide.exercise);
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
      {(hasTerm || slide.exercise) && (
        <div class="row">
          <Select
            label="Exercise"
            options={isListed ? EXERCISES : [...EXERCISES, [slide.exercise, slide.exercise]]}
            value={slide.exercise}
            onChange={(exercise) => change({ exercise, points: exercise && (slide.points || "1") })}
          />
          {slide.exercise && field("points", "Points")}
        </div>
      )}
      <div class="row">
        <Button label="Move the slide up" onClick={() => moveBy(-1)} disabled={at === 0}>
          ↑
        </Button>
        <Button label="Move the slide down" onClick={() => moveBy(1)} disabled={at === slides.length - 1}>
          ↓
        </Button>
        <Button onClick={takeScreen} disabled={edition.value === undefined || slide.exercise !== ""}>
          Take the screen anew
        </Button>
        <Button onClick={() => changeSlides(slides.toSpliced(at, 1), at)}>Remove</Button>
      </div>
    </div>
  );
}
