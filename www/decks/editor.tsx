// The deck's editor, beside the page that previews it.

import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button, Check, Choice, Item, Menu, Problem } from "../parts/controls";
import { copy } from "../parts/dialog";
import { download } from "../platform/files";
import { complain } from "../platform/messages";
import { printSlides, printWorksheet } from "../present/printing";
import { lessonLink } from "../state/link";
import { SlideForm } from "./form";
import { type Mistake, usePreview } from "./preview";
import { FIRST_TERM } from "./question";
import { Solution } from "./solution";
import { Source } from "./source";
import {
  addScreenAsSlide,
  addSlide,
  changeDeck,
  chooseSlide,
  deck,
  draft,
  future,
  past,
  redo,
  refills,
  showDeck,
  showEditor,
  undo,
} from "./state";
import { blankSlide, readSlide, splitDeck, titleIn, withOption, withTitle } from "./text";
import "./style.css";

function Title(): VNode {
  const [title, setTitle] = useState(titleIn(deck.peek().head));
  const change = (typed: string): void => {
    setTitle(typed);
    changeDeck({ text: withTitle(draft.peek().text, typed) }, "title");
  };
  return (
    <label class="field">
      <span>The deck’s title</span>
      <input type="text" value={title} onInput={(event) => change(event.currentTarget.value)} />
    </label>
  );
}

function Slides(): VNode {
  const [{ slides }, { at }] = [deck.value, draft.value];
  const list = useRef<HTMLOListElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the slide at hand is found in the list
  useLayoutEffect(() => list.current?.children[at]?.scrollIntoView({ block: "nearest" }), [at, refills.value]);
  const option = (directive: string, name: string): VNode => (
    <Check
      checked={deck.value.head.split("\n").includes(directive)}
      onChange={(isOn) => changeDeck({ text: withOption(deck.peek(), directive, isOn) })}
    >
      {name}
    </Check>
  );
  const addQuestion = (): number => {
    const title = `Question ${slides.filter((text) => readSlide(text).exercise).length + 1}`;
    return addSlide({ ...blankSlide(title), exercise: "reduction", points: "1", directives: [`@term ${FIRST_TERM}`] });
  };
  // A slide with the deck's own title is set as a title page.
  const addText = (): number => addSlide(blankSlide(slides.length === 0 ? titleIn(deck.peek().head) : "A text"));
  return (
    <>
      <Title key={refills.value} />
      {slides.some((text) => readSlide(text).exercise) && (
        <div class="row">
          {option("@partial", "Partial credit")}
          {option("@withhold", "No verdicts until handed in")}
          {option("@solution", "Show solutions")}
        </div>
      )}
      <ol ref={list} class="slides" aria-label="Slides">
        {slides.map((text, nth) => (
          <li key={nth}>
            <button type="button" class="item" aria-current={nth === at || undefined} onClick={() => chooseSlide(nth)}>
              <span>{nth + 1}</span> {readSlide(text).title}
            </button>
            {nth === at && <SlideForm key={refills.value} at={at} />}
          </li>
        ))}
      </ol>
      {slides.length === 0 && (
        <p class="status">
          Set up the page as the room should see it, and add it as a slide. For a sheet, add a question.
        </p>
      )}
      <div class="row">
        <Button kind="primary" onClick={addScreenAsSlide}>
          Add as a slide
        </Button>
        <Button onClick={addQuestion}>Add a question</Button>
        <Button onClick={addText}>{slides.length === 0 ? "Add a title page" : "Add a text"}</Button>
      </div>
    </>
  );
}

const WORDS_OF_FORM: [RegExp, string][] = [
  [/^Line \d+ of the lesson: /, ""],
  [/In the exercise .*, @steps takes one path/, "Click a redex for each step"],
  [/The exercise “tick” takes (1 to \d+) lines.*/, "It takes $1 statements."],
  [/The exercise \S+ takes .* such as “@(?:given|test) /, "Fill in each field, as in “"],
  [/@solution/g, "model answer"],
  [/@(term|test|steps)/g, "$1"],
];

/** The form has slides and fields, where the text has lines and directives. */
function inWordsOfForm({ line, message }: Mistake): string {
  const { slides } = splitDeck(draft.value.text.split("\n").slice(0, line).join("\n"));
  const words = WORDS_OF_FORM.reduce((text, [from, to]) => text.replace(from, to), message);
  return slides.length > 0 ? `In “${readSlide(slides.at(-1) ?? "").title}”: ${words}` : words;
}

function Sharing({ mistake }: { mistake: Mistake | undefined }): VNode {
  const printing = (print: () => void) => (): Promise<void> => showDeck().then(print, complain);
  const { text } = draft.value;
  const name = titleIn(text)
    .replace(/[^\p{L}\p{N} -]/gu, "")
    .slice(0, 100);
  return (
    <>
      <Problem>{mistake && `Mend this before you hand it out. ${inWordsOfForm(mistake)}`}</Problem>
      <Item onClick={() => copy(lessonLink(text), "The deck’s link")}>Copy its link</Item>
      <Item onClick={() => download(`${name || "deck"}.lesson`, text)}>Save it to a file</Item>
      <Item onClick={printing(printSlides)}>Print its slides, or save them as PDF</Item>
      {deck.value.slides.some((slide) => readSlide(slide).exercise) && (
        <Item onClick={printing(printWorksheet)}>Print it as a worksheet</Item>
      )}
    </>
  );
}

const WAYS = [
  ["slides", "slides"],
  ["text", "text"],
] as const;

export function DeckEditor(): VNode {
  const [way, setWay] = useState<"slides" | "text">("slides");
  const mistake = usePreview();
  return (
    <aside class="deck-editor" aria-label="Deck">
      <div class="row">
        <Choice label="Edit the deck as" options={WAYS} value={way} onChange={setWay} />
        <Button kind="quiet" onClick={undo} disabled={past.value.length === 0}>
          Undo
        </Button>
        <Button kind="quiet" onClick={redo} disabled={future.value.length === 0}>
          Redo
        </Button>
        <Menu label="Share">{() => <Sharing mistake={mistake} />}</Menu>
        <Button kind="quiet" label="Close the deck’s editor" onClick={() => showEditor(false)}>
          ×
        </Button>
      </div>
      {way === "slides" ? <Slides /> : <Source key={refills.value} mistake={mistake} />}
      {!mistake && <Solution />}
      <Problem>{mistake && (way === "text" ? mistake.message : inWordsOfForm(mistake))}</Problem>
    </aside>
  );
}
