// The fields of a slide's exercise. None of them needs a directive to be typed.

import type { VNode } from "preact";
import { Button, Check, named, Select } from "../parts/controls";
import { isPath } from "../state/checks";
import { readWork } from "../state/format";
import { branchEnds, movesTo } from "../state/history";
import { STRATEGIES, type Work } from "../state/work";
import { Field, Rows } from "./fields";
import { OFFERS, type Offer } from "./kinds";
import { Prepared } from "./prepared";
import { type Slide, valuesOf, withValues } from "./text";

export function offerOf(slide: Slide): Offer | undefined {
  const withGiven = `${slide.exercise} ${valuesOf(slide, "given")[0]}`;
  return OFFERS.find(({ key }) => key === withGiven) ?? OFFERS.find(({ key }) => key === slide.exercise);
}

/** What a slide has in its `@work`, which an exercise does not read. */
function workIn(slide: Slide): Work | undefined {
  try {
    const fields: object = JSON.parse(valuesOf(slide, "work")[0] ?? "");
    return readWork(JSON.stringify({ ...fields, format: "lambda-diamond work", version: 3 })).work;
  } catch {
    return undefined;
  }
}

export const FIRST_TERM = "(λx. f x x) (I a)";
const OF_ONE_KIND = ["given", "test", "spec", "without", "solution"];

/** What has been typed for one kind comes back with it. */
const setAside = new Map<string, string[][]>();

/** A kind begins with an example, so that there is a question to see at once. */
function withFieldsOf(slide: Slide, key: string, offer: Offer | undefined): Slide {
  setAside.set(
    `${slide.title} ${offerOf(slide)?.key}`,
    OF_ONE_KIND.map((name) => valuesOf(slide, name)),
  );
  const given = key.split(" ")[1] ?? offer?.given?.hint ?? (key === "tick" ? "I a → a" : undefined);
  const values = setAside.get(`${slide.title} ${key}`) ?? [given ? [given] : [], key === "define" ? [FIRST_TEST] : []];
  const next = OF_ONE_KIND.reduce((so, name, nth) => withValues(so, name, values[nth] ?? []), slide);
  const [term, needsTerm] = [valuesOf(slide, "term").join("\n"), !["tick", "words", "define"].includes(key)];
  if (!offer || term !== (needsTerm ? "" : FIRST_TERM)) return next;
  return withValues(next, "term", needsTerm ? [FIRST_TERM] : []);
}

const FIRST_TEST = "EVEN 2 = TRUE";

/** The slide's picture stays in its text, and what the exercise needs of it gets a directive of its own. */
export function withExercise(slide: Slide, key: string): Slide {
  const [[exercise = ""], offer, work] = [key.split(" "), OFFERS.find((it) => it.key === key), workIn(slide)];
  let next = { ...withFieldsOf(slide, key, offer), exercise, points: exercise && (slide.points || "1") };
  if (work?.settings.eta) next = withValues(next, "eta", [""]);
  if (!offer || offer.isFixed) next = withValues(next, "personal", []);
  if (!offer?.branches) return next;
  const ofWork = work ? branchEnds(work.steps).map((end) => movesTo(work.steps, end)) : [];
  const written = ofWork
    .filter((moves) => moves.every(isPath))
    .map((paths) => paths.map((it) => it || "root").join(" "));
  const prepared = [...valuesOf(slide, "steps"), ...written];
  const fitted = (nth: number): string => (offer.isSingle ? prepared[nth]?.split(" ")[0] : prepared[nth]) ?? "";
  return withValues(
    next,
    "steps",
    offer.branches.map((_, nth) => fitted(nth)),
  );
}

const TRUTHS = [
  ["yes", "true"],
  ["no", "false"],
  ["", "let the checker decide"],
] as const;

interface QuestionProps {
  slide: Slide;
  /** `typedIn` names the field, if the change was typed. */
  onChange: (slide: Slide, typedIn?: string) => void;
}

function Statements({ slide, onChange }: QuestionProps): VNode {
  const row = (line: string, set: (line: string) => void, nth: number): VNode => {
    const [statement = "", truth = ""] = line.split(" :: ");
    const write = (text: string, answer: string): void => set(answer ? `${text} :: ${answer}` : text);
    return (
      <>
        <Field label={`Statement ${nth + 1}`} isBare value={statement} onChange={(text) => write(text, truth)} />
        <Select<string>
          label={`Truth of statement ${nth + 1}`}
          options={TRUTHS}
          value={truth}
          onChange={(to) => write(statement, to)}
        />
      </>
    );
  };
  const change = (lines: string[]): void => onChange(withValues(slide, "given", lines), "given");
  return <Rows noun="statement" blank=" :: yes" lines={valuesOf(slide, "given")} row={row} onChange={change} />;
}

export function Question({ slide, onChange }: QuestionProps): VNode {
  const offer = offerOf(slide);
  const set = (name: string, values: string[]): void => onChange(withValues(slide, name, values), name);
  const lines = (name: string, label: string, hint: string, rows?: number): VNode => (
    <Field
      label={label}
      hint={hint}
      rows={rows}
      hasTerms={name !== "hint" && slide.exercise !== "words"}
      value={valuesOf(slide, name).join("\n")}
      onChange={(text) => set(name, text === "" ? [] : text.split("\n"))}
    />
  );
  const choice = (name: string, label: string, options: [string, string][]): VNode => (
    <Select
      label={label}
      options={options}
      value={valuesOf(slide, name)[0] ?? ""}
      onChange={(to) => set(name, to ? [to] : [])}
    />
  );
  const { given, branches = [] } = offer ?? {};
  return (
    <>
      {lines("term", offer?.term ?? "Its term", "", 2)}
      {given?.choices && choice("given", given.label, Object.entries(given.choices))}
      {given && !given.choices && lines("given", given.label, given.hint, given.isList ? 3 : undefined)}
      {slide.exercise === "tick" && <Statements slide={slide} onChange={onChange} />}
      {slide.exercise === "define" && lines("test", "Tests, one on each line", FIRST_TEST, 3)}
      {["define", "words"].includes(slide.exercise) && lines("solution", "A model answer, which students can read", "")}
      {branches.map((name, nth) => (
        <Prepared key={name} name={name} nth={nth} isSingle={offer?.isSingle} slide={slide} onChange={onChange} />
      ))}
      <div class="row">
        {choice("passing", "Its calculus", [
          ["", "by name"],
          ["value", "by value"],
        ])}
        {offer?.hasStrategy &&
          choice("strategy", "Its strategy", [
            ["", slide.exercise === "reduction" ? "any order" : "normal order"],
            ...named(STRATEGIES),
          ])}
        <Check checked={valuesOf(slide, "eta").length > 0} onChange={(isOn) => set("eta", isOn ? [""] : [])}>
          η
        </Check>
        {!offer?.isFixed &&
          choice("personal", "Whose term", [
            ["", "one term for all"],
            ["1", "an easy one each"],
            ["2", "a medium one each"],
            ["3", "a hard one each"],
          ])}
        {branches.length === 0 && valuesOf(slide, "steps").length > 0 && (
          <Button
            kind="chip"
            label="This exercise is about the first term. Drop the slide’s steps"
            onClick={() => set("steps", [])}
          >
            Drop its steps
          </Button>
        )}
      </div>
    </>
  );
}
