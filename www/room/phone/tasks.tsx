// The ways in which a phone answers.

import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { Prose } from "../../parts/prose";
import { SignKeys, TermInput } from "../../parts/term-input";
import { LONGEST_ANSWER, LONGEST_WALK, type OptionList, type Task } from "../protocol";
import { letterOf, QuotedTerm } from "../quoted";
import { give, ownAnswer } from "./seat";

const picked = <T,>(otherwise: T): T => JSON.parse(ownAnswer() ?? "null") ?? otherwise;

function Options({
  list,
  chosen,
  onPick,
}: {
  list: OptionList;
  chosen: number[];
  onPick: (nth: number) => void;
}): VNode {
  const option = (content: OptionList["options"][number], nth: number): VNode => {
    const redex = "span" in content && content.span && content.text.slice(...content.span);
    const name = redex ? String(nth + 1) : letterOf(nth);
    return (
      <button
        type="button"
        key={nth}
        aria-pressed={chosen.includes(nth)}
        aria-label={redex ? `${name}: ${redex}` : undefined}
        onClick={() => onPick(nth)}
      >
        <b>{name}</b>
        <div>{"words" in content ? <Prose text={content.words} /> : <QuotedTerm term={content} />}</div>
      </button>
    );
  };
  return (
    <fieldset class="options">
      {list.heading && <legend>{list.heading}</legend>}
      {list.options.map(option)}
    </fieldset>
  );
}

function Pick({ lists }: { lists: OptionList[] }): VNode {
  const all = picked<number[][]>(lists.map(() => []));
  const row = (list: OptionList, at: number): VNode => {
    const own = all[at] ?? [];
    const after = (nth: number): number[] =>
      !list.isSet ? [nth] : own.includes(nth) ? own.filter((it) => it !== nth) : [...own, nth].sort();
    return (
      <Options key={at} list={list} chosen={own} onPick={(nth) => give(JSON.stringify(all.with(at, after(nth))))} />
    );
  };
  return (
    <>
      {lists.map(row)}
      {lists.some(({ isSet }) => isSet) && (
        <button type="button" class="button" onClick={() => give(JSON.stringify(lists.map(() => [])))}>
          None of them
        </button>
      )}
    </>
  );
}

/** A student sits in the same half from one step to the next. */
let lastHalf: number | undefined;

function Steer({ lists }: { lists: OptionList[] }): VNode {
  const all = picked<number[][]>([]);
  const answered = all.findIndex((own) => own.length > 0);
  const [half, setHalf] = useState(answered >= 0 ? answered : lastHalf);
  const list = lists[half ?? -1];
  lastHalf = half;
  const pick = (nth: number): void => give(JSON.stringify(lists.map((_, at) => (at === half ? [nth] : []))));
  return (
    <>
      <fieldset class="halves">
        <legend>Where do you sit?</legend>
        {["Left half", "Right half"].map((name, at) => (
          <button type="button" key={name} class="button" aria-pressed={at === half} onClick={() => setHalf(at)}>
            {name}
          </button>
        ))}
      </fieldset>
      {list && <Options list={list} chosen={all[half ?? 0] ?? []} onPick={pick} />}
    </>
  );
}

function Write({ isLong }: { isLong: boolean }): VNode {
  const [text, setText] = useState(ownAnswer() ?? "");
  const field = useRef<HTMLTextAreaElement>(null);
  const put = (sign: string): void => {
    field.current?.setRangeText(sign, field.current.selectionStart, field.current.selectionEnd, "end");
    setText(field.current?.value ?? text);
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    if (text.trim() !== "") give(text.slice(0, LONGEST_ANSWER));
  };
  return (
    <form onSubmit={submit}>
      {isLong ? (
        <>
          <label>
            Your answer
            <textarea
              ref={field}
              rows={6}
              maxLength={LONGEST_ANSWER}
              autocapitalize="off"
              spellcheck={false}
              value={text}
              onInput={(event) => setText(event.currentTarget.value)}
            />
          </label>
          <SignKeys onPress={put} hasArrows />
        </>
      ) : (
        <TermInput label="Your answer" value={text} onChange={setText} />
      )}
      <button type="submit" class="button primary">
        Send
      </button>
    </form>
  );
}

function Walk({ nodes }: Extract<Task, { type: "walk" }>): VNode {
  const steps = picked<number[]>([]);
  const { text = "", redexes = [] } = nodes[steps.reduce((at, nth) => nodes[at]?.redexes[nth]?.[1] ?? at, 0)] ?? {};
  const list = { heading: `Step ${steps.length + 1}`, options: redexes.map(([span]) => ({ text, span })) };
  const walk = (to: number[]): void => give(JSON.stringify(to));
  return (
    <>
      <div aria-live="polite">
        {redexes.length === 0 && (
          <p class="arrived">
            You have reached the normal form <code>{text}</code>, in {steps.length}{" "}
            {steps.length === 1 ? "step" : "steps"}.
          </p>
        )}
        {redexes.length > 0 && steps.length === LONGEST_WALK && <p>That is as far as you can go.</p>}
        {redexes.length > 0 && steps.length < LONGEST_WALK && (
          <Options list={list} chosen={[]} onPick={(nth) => walk([...steps, nth])} />
        )}
      </div>
      {steps.length > 0 && (
        <button type="button" class="button" onClick={() => walk(steps.slice(0, -1))}>
          Take the last step back
        </button>
      )}
    </>
  );
}

export function Answering({ task }: { task: Task }): VNode {
  if (task.type === "pick") return <Pick {...task} />;
  if (task.type === "steer") return <Steer {...task} />;
  return task.type === "write" ? <Write {...task} /> : <Walk {...task} />;
}
