// Answering one question of any kind. The engine says what to show, and marks each answer.

import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type {
  Answer,
  Prose as Blocks,
  Edition,
  Problem as Posed,
  SheetLine,
  ShownSheet,
  Verdict,
  Worked,
} from "../../pkg/lambda_diamond.js";
import { Canvas } from "../canvas/canvas";
import { AnswerEditor } from "../editor/answer";
import { askAbout } from "../engine/session";
import { Named } from "../panels/panes";
import { Button, Check, Choice, Problem } from "../parts/controls";
import { Prose, Words } from "../parts/prose";
import { Term, toggled } from "../parts/term";
import { complain } from "../platform/messages";
import { workLink } from "../state/link";
import { type Basis, CURRENT_EDITION, newWork, sourceOf } from "../state/work";
import { useAnswer } from "./asking";
import { Building, Drawing } from "./building";
import { Holes } from "./holes";
import { Bracketing, Dropping } from "./pieces";
import { ReadAs } from "./read-as";

const YES_NO = [
  ["true", "yes"],
  ["false", "no"],
] as const;

export interface Task {
  basis: Basis;
  problem: Posed;
}

interface AttemptProps {
  task: Task;
  saved?: Answer | undefined;
  savedEdition?: Edition;
  hints: Blocks[];
  allowsSolution: boolean;
  /** Whether answers are only kept, and get no verdict. */
  isWithheld?: boolean;
  onAnswer?: (answer: Answer) => void;
  onSolved?: (answer: Answer) => void;
  onWrong?: () => void;
}

function partsOf(answer: Answer | undefined): {
  typed: string;
  picked: string[];
  marked: string[][];
  chosen: (boolean | undefined)[];
} {
  return { typed: "", picked: [], marked: [], chosen: [], ...answer };
}

function Marking({ marking, basis }: { marking: Verdict | undefined; basis: Basis }): VNode {
  // It opens in a tab of its own, so that the exercise stays.
  const linkTo = (witness: string): string =>
    workLink({
      ...newWork(`${basis.document}\n${witness}`.trim()),
      settings: { ...basis.settings, edition: CURRENT_EDITION },
    });
  return (
    <p class="standing" role="status" data-testid="marking">
      {marking?.verdict === "right" && <b class="badge right">Right</b>}
      {(marking?.verdict === "wrong" || marking?.verdict === "undecided") && (
        <>
          <b class="badge wrong">{marking.verdict === "wrong" ? "Not yet" : "Undecided"}</b>{" "}
          <Words text={marking.diagnosis} />{" "}
          {marking.witness && (
            <a href={linkTo(marking.witness)} target="_blank" rel="noreferrer">
              Open it in Reduce
            </a>
          )}
        </>
      )}
    </p>
  );
}

/** Where verdicts are withheld, a student must still learn that their answer cannot be read. */
function Legibility({ task: { basis, problem }, typed }: { task: Task; typed: string }): VNode {
  const { value: verdict } = useAnswer([typed], () =>
    askAbout(sourceOf(basis), "mark", { problem, answer: { typed }, edition: CURRENT_EDITION }),
  );
  return (
    <p class="status" data-testid="legibility">
      {verdict?.verdict === "wrong" && verdict.cause === "unreadable" && (
        <>
          So far this cannot be read. <Words text={verdict.diagnosis} />
        </>
      )}
    </p>
  );
}

/** It stands below the student's own answer, which stays as it is and is all that counts. */
function Solution({ task: { basis, problem }, worked }: { task: Task; worked: Worked }): VNode {
  const { typed, picked, marked, chosen } = partsOf(worked.answer);
  const { value: sheets = [] } = useAnswer([], async () => {
    const after = (count: number): Promise<ShownSheet> =>
      askAbout(sourceOf(basis), "sheet", { problem, made: picked.slice(0, count) });
    const first = await after(0);
    return first.input === "steps" ? Promise.all(picked.map((_, count) => after(count))) : [first];
  });
  const lines = sheets.flatMap((sheet) => sheet.lines.filter(({ isOpen }) => isOpen));
  const placesIn = (nth: number): string[] => marked[nth] ?? picked.slice(nth, nth + 1);
  return (
    <section class="solution" aria-label="Solution">
      <p>
        <b>Solution.</b> <Words text={worked.words} />
      </p>
      {typed && <pre>{typed}</pre>}
      {lines.length === 0 && <p>{chosen.map((choice, nth) => `${nth + 1}: ${choice ? "yes" : "no"}`).join(", ")}</p>}
      {lines.map(({ name, term }, nth) => (
        <Named key={nth} name={chosen[nth] === undefined ? name : chosen[nth] ? "yes" : "no"}>
          <Term term={term} chosen={placesIn(nth)} />
        </Named>
      ))}
    </section>
  );
}

export function Attempt({
  task: { basis, problem },
  saved,
  savedEdition,
  hints,
  allowsSolution,
  isWithheld,
  onAnswer,
  onSolved,
  onWrong,
}: AttemptProps): VNode {
  const source = sourceOf(basis);
  const [first] = useState(saved);
  const [answer, setAnswer] = useState(saved);
  const [marking, setMarking] = useState<Verdict>();
  /** A verdict may arrive after its answer has been changed. */
  const latest = useRef(saved);
  const [hasFailed, setHasFailed] = useState(false);
  const [hintCount, setHintCount] = useState(0);
  const [solution, setSolution] = useState<Worked>();
  const { typed: written, picked, marked, chosen } = partsOf(answer);
  const {
    value: sheet,
    error,
    isFresh,
  } = useAnswer([picked, problem.kind === "meet" && written], () =>
    askAbout(source, "sheet", { problem, made: picked, typed: written }),
  );
  const { input, lines = [], statements = [], opening, aid, ends = [], shape } = sheet ?? {};
  const typed = written || (opening?.text ?? (aid?.aid === "drawing" ? aid.text : ""));
  const openLines = lines.filter((line) => line.isOpen);

  const change = (to: Answer): void => {
    latest.current = to;
    setAnswer(to);
    setMarking(undefined);
    onAnswer?.(to);
  };
  const mark = (given: Answer, edition: Edition = CURRENT_EDITION): void => {
    if (isWithheld || input === "words") return;
    askAbout(source, "mark", { problem, answer: given, edition }).then((verdict) => {
      if (given === latest.current) setMarking(verdict);
      if (verdict.verdict === "wrong" || verdict.verdict === "undecided") setHasFailed(true);
      if (verdict.verdict === "right") onSolved?.(given);
      if (verdict.verdict === "wrong" && given !== first) onWrong?.();
    }, complain);
  };
  const give = (given: Answer): void => {
    change(given);
    mark(given);
  };
  // biome-ignore lint/correctness/useExhaustiveDependencies: only an answer from before gets its verdict unasked
  useEffect(() => latest.current && input && mark(latest.current, savedEdition), [input]);
  const showSolution = async (): Promise<void> => setSolution(await askAbout(source, "solve", problem));

  const pick = (nth: number, path: string): void => {
    if (input === "onePlace") give({ picked: [path] });
    if (input === "steps" && isFresh) give({ picked: [...picked.slice(0, sheet?.kept), path] });
    if (input === "sets")
      change({ marked: openLines.map((_, at) => (at === nth ? toggled(marked[at] ?? [], path) : (marked[at] ?? []))) });
  };
  const option = (nth: number, content: ComponentChildren): VNode => {
    const choose = (word: string): void =>
      change({ chosen: [...openLines, ...statements].map((_, at) => (at === nth ? word === "true" : chosen[at])) });
    return (
      <div class="row option">
        <Choice label={`Answer ${nth + 1}`} options={YES_NO} value={String(chosen[nth])} onChange={choose} />
        {content}
      </div>
    );
  };
  const show = (line: SheetLine): VNode => {
    const nth = openLines.indexOf(line);
    if (nth < 0) return <Term term={line.term} />;
    if (input === "choices") return option(nth, <Term term={line.term} />);
    const selected = { sets: marked[nth] ?? [], onePlace: picked }[input as string];
    return (
      <Term
        term={line.term}
        label={`Answer ${nth + 1}`}
        numbers="position"
        chosen={selected}
        onPick={(path) => pick(nth, path)}
      />
    );
  };
  const type = (text: string): void => change({ typed: text });
  const isTyped = input === "typing" || input === "writing";
  const submit = (event: Event): void => {
    event.preventDefault();
    give(isTyped ? { typed } : input === "choices" ? { chosen } : { marked });
  };
  const isNoneMarked = marked.length > 0 && marked.flat().length === 0;
  const needsHelp = hasFailed && marking?.verdict !== "right";
  return (
    <form onSubmit={submit}>
      <p class="verdict task">
        <Words text={sheet?.task} /> {basis.settings.passing === "value" && "The calculus is by value."}{" "}
        {basis.settings.eta && "It has η."}
      </p>
      {lines.map((line, at) => (
        <Named key={at} name={line.name}>
          {show(line)}
        </Named>
      ))}
      {ends.length > 0 && <p class="status">Or click a redex, and its step is written for you.</p>}
      {ends.map(([name, term, longer]) => (
        <Named key={name} name={`${name}, so far`}>
          <Term
            term={term}
            label={`${name}, so far`}
            numbers="position"
            onPick={(path) => isFresh && type(longer.find(([redex]) => redex === path)?.[1] ?? written)}
          />
        </Named>
      ))}
      {shape && (
        <section class="picture sketch" aria-label="The graph">
          <Canvas picture={shape} subject={shape.summary} />
        </section>
      )}
      {aid?.aid === "drawing" && <Drawing source={source} answer={typed} hasVerdicts={!isWithheld} onChange={type} />}
      {statements.map((text, nth) => (
        <Named key={nth} name={nth + 1}>
          {option(nth, <Prose text={text} />)}
        </Named>
      ))}
      {input === "words" && (
        <label class="in-words">
          Your answer
          <textarea rows={7} value={written} onInput={(event) => type(event.currentTarget.value)} />
        </label>
      )}
      {opening && <Building source={source} answer={typed} flows={opening.flows} onChange={type} />}
      {aid?.aid === "bracketing" && <Bracketing start={aid.pieces} text={written} onChange={type} />}
      {aid?.aid === "dropping" && <Dropping {...aid} text={written} onChange={type} />}
      {aid?.aid === "holes" && <Holes {...aid} text={written} onChange={type} />}
      {isTyped && !(aid?.aid === "holes" && aid.offered.length === 0) && (
        <AnswerEditor isLong={input === "writing"} value={typed} onChange={type} />
      )}
      {aid?.aid === "readAloud" && (
        <ReadAs basis={aid.hasDefinitions ? basis : { ...basis, document: "" }} text={written} />
      )}
      <Problem>{error}</Problem>
      <div class="row">
        {input === "steps" && (
          <Button onClick={() => give({ picked: picked.slice(0, -1) })} disabled={picked.length === 0}>
            Undo the step
          </Button>
        )}
        {input === "steps" && picked.length > 1 && <Button onClick={() => give({ picked: [] })}>Start again</Button>}
        {isWithheld && input === "sets" && (
          <Check
            checked={isNoneMarked}
            onChange={() => change({ marked: isNoneMarked ? [] : openLines.map(() => []) })}
          >
            There is nothing to mark
          </Check>
        )}
        {!isWithheld && (isTyped || input === "sets" || input === "choices") && (
          <button type="submit" class="button primary">
            Check
          </button>
        )}
        {needsHelp && hintCount < hints.length && <Button onClick={() => setHintCount(hintCount + 1)}>Hint</Button>}
        {needsHelp && hintCount === hints.length && allowsSolution && !solution && (
          <Button onClick={() => showSolution().catch(complain)}>Show the solution</Button>
        )}
      </div>
      {isWithheld && isTyped && written.trim() !== "" && <Legibility task={{ basis, problem }} typed={written} />}
      {(isWithheld || input === "words") && (
        <p class="status">
          Your answer is kept as you go.{" "}
          {input === "words" ? "Your teacher will mark it." : "You get its verdict once you have handed in."}
        </p>
      )}
      <Marking marking={marking} basis={basis} />
      <div class="help" aria-live="polite">
        {hints.slice(0, hintCount).map((hint, nth) => (
          <Prose key={nth} text={hint} />
        ))}
        {solution && <Solution task={{ basis, problem }} worked={solution} />}
      </div>
    </form>
  );
}
