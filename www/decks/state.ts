// The deck that is being made, and its changes. Each one is kept at once, and can be undone.

import { batch, computed, signal } from "@preact/signals";
import { type Reading, reading, readLesson, showPage } from "../lessons/state";
import { complain, inform } from "../platform/messages";
import { isPresenting } from "../platform/presenting";
import { beforeTalk } from "../present/talk";
import { newKey, shelve, shelvedKeys, unshelve } from "../state/shelf";
import { revision, work } from "../state/store";
import { recallHere, rememberHere } from "../state/tab";
import { directivesOf } from "./screen";
import { blankSlide, idIn, joinDeck, newDeck, type Slide, splitDeck, versionOf, writeSlide } from "./text";

interface Draft {
  text: string;
  /** The slide at hand. */
  at: number;
}

export const draft = signal<Draft>({ text: newDeck(), at: 0 });
export const deck = computed(() => splitDeck(draft.value.text));
export const isEditing = signal(false);
export const past = signal<Draft[]>([]);
export const future = signal<Draft[]>([]);
/** Counts the changes that were not typed. After one, the fields are filled afresh. */
export const refills = signal(0);

/** Its place on the shelf, once it has been changed. */
let key: string | undefined;
/** Typing in one field is undone as a whole. */
let lastField: string | undefined;

function rememberDeck(): void {
  rememberHere("deck", JSON.stringify({ ...draft.peek(), key, isEditing: isEditing.peek() }));
}

function store(next: Draft): void {
  // Another tab may have written to the place meanwhile, and then it is that tab's.
  if (key === undefined || unshelve(key) !== draft.peek().text) key = newKey("deck");
  shelve(key, next.text);
  draft.value = next;
  rememberDeck();
}

/** `field` names where it was typed, if it was. */
export function changeDeck(next: Partial<Draft>, field?: string): void {
  batch(() => {
    if (field === undefined || field !== lastField) past.value = [...past.peek(), draft.peek()];
    if (field === undefined) refills.value++;
    lastField = field;
    future.value = [];
    store({ ...draft.peek(), ...next });
  });
}

function travel(from: typeof past, to: typeof past): void {
  const other = from.peek().at(-1);
  if (!other) return;
  batch(() => {
    from.value = from.peek().slice(0, -1);
    to.value = [...to.peek(), draft.peek()];
    refills.value++;
    lastField = undefined;
    store(other);
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);

export function chooseSlide(at: number): void {
  if (at === draft.peek().at) return;
  draft.value = { ...draft.peek(), at };
  rememberDeck();
}

export function changeSlides(slides: string[], at: number, field?: string): void {
  changeDeck({ text: joinDeck({ ...deck.peek(), slides }), at: Math.max(0, Math.min(at, slides.length - 1)) }, field);
}

export function showEditor(isShown: boolean): void {
  isEditing.value = isShown;
  rememberDeck();
}

/** Without a key it is a copy, which is kept once it has been changed. */
export function openDeck(opened: Draft, shelfKey?: string): void {
  key = shelfKey;
  lastField = undefined;
  batch(() => {
    draft.value = opened;
    past.value = [];
    future.value = [];
    refills.value++;
    showEditor(true);
  });
}

/** A lesson that is one of this browser's decks goes on in its place. */
export function editLesson({ lesson, at }: Reading): void {
  const text = lesson.text.replace(/\r\n?/g, "\n");
  openDeck(
    { text, at },
    shelvedKeys("deck").find((kept) => unshelve(kept) === text),
  );
}

/** Goes on with the deck that has this `@id`, or else begins it. */
export function openDeckOf(id: string, title: string): void {
  if (idIn(draft.peek().text) === id) return;
  const kept = shelvedKeys("deck").find((it) => idIn(unshelve(it) ?? "") === id);
  const text = (kept && unshelve(kept)) ?? newDeck(title, id);
  openDeck({ text, at: Math.max(0, splitDeck(text).slides.length - 1) }, kept);
}

/** While a deck is edited, the page may show something else. Present and Print are about the deck all the same. */
export async function showDeck(): Promise<void> {
  const { text, at } = draft.peek();
  if (!isEditing.peek() || deck.peek().slides.length === 0 || reading.peek()?.lesson.text === text) return;
  const lesson = await readLesson(text);
  await showPage(lesson, Math.min(at, lesson.pages.length - 1));
}

/** After the slide at hand, or at the end if the editor is out of sight. */
export function addSlide(slide: Slide): number {
  const { slides } = deck.peek();
  const at = isEditing.peek() && !isPresenting.peek() ? Math.min(draft.peek().at + 1, slides.length) : slides.length;
  changeSlides(slides.toSpliced(at, 0, writeSlide(slide)), at);
  return at;
}

export function addScreenAsSlide(): void {
  if (revision.peek() === undefined) {
    complain("There is no term on the screen to make a slide of.");
    return;
  }
  const title = `Slide ${deck.peek().slides.length + 1}`;
  const at = addSlide({ ...blankSlide(title), directives: directivesOf(work.peek(), versionOf(deck.peek())) });
  if (isPresenting.peek()) inform(`This is now slide ${at + 1} of your deck.`);
  else showEditor(true);
}

export function resumeDeck(): void {
  // The editor has said so, if the deck's latest text has a mistake.
  beforeTalk.add(() => showDeck().catch(() => {}));
  const stored = recallHere("deck");
  if (!stored) return;
  const { text, at, ...rest }: Draft & { key?: string; isEditing: boolean } = JSON.parse(stored);
  openDeck({ text, at }, rest.key);
  showEditor(rest.isEditing);
}
