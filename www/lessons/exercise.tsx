// An exercise. The engine marks each answer; none is stored.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Marking, ShownTerm } from "../../pkg/lambda_diamond.js";
import { askAbout } from "../engine/session";
import type { Source } from "../engine/worker";
import { Button, Problem } from "../parts/controls";
import { Term, toggled } from "../parts/term";
import { TermInput } from "../parts/term-input";
import { useQuery } from "../state/query";
import { Named } from "../views/layout";
import type { Kind, Page } from "./format";
import { sourceOf } from "./state";

const TASKS: Record<Kind, (strategy: string) => string> = {
  redex: (strategy) => `Click the redex that the strategy “${strategy}” takes.`,
  next: (strategy) => `Type the term after one step of the strategy “${strategy}”.`,
  residuals: () => "The underlined redex is contracted. In the result, mark every residual of the other redexes.",
  cdev: () => "Type the complete development of this term.",
  diamond: () => "Two steps part. In each result, mark the redexes of a parallel step, so that the two sides meet.",
  standard: () => "Click redexes to reach the goal by a standard sequence.",
};

interface Task {
  kind: Kind;
  source: Source;
  steps: string[];
}

function Attempt({ task: { kind, source, steps }, onSolved }: { task: Task; onSolved: () => void }): VNode {
  const { strategy } = source.settings;
  const [typed, setTyped] = useState("");
  const [sides, setSides] = useState<[string[], string[]]>([[], []]);
  const [marking, setMarking] = useState<Marking>();
  const made = kind === "standard" ? sides[0] : [];
  const {
    value: terms = [],
    error,
    isFresh,
  } = useQuery([made], () => askAbout(source, "exercise", kind, strategy, steps, made));

  const mark = async ([paths, others] = sides): Promise<void> => {
    const result = await askAbout(source, "markAnswer", kind, strategy, steps, typed, paths, others);
    setMarking(result);
    if (result.verdict === "right") onSolved();
  };
  const answer = (next: [string[], string[]], isFinal: boolean): void => {
    setSides(next);
    setMarking(undefined);
    if (isFinal) void mark(next);
  };
  const given = (name: string, term: ShownTerm | undefined): VNode | undefined =>
    term && (
      <Named name={name}>
        <Term term={term} />
      </Named>
    );
  const open = (name: string, term: ShownTerm | undefined, side: 0 | 1): VNode | undefined => {
    const isMarked = kind === "residuals" || kind === "diamond";
    const pick = (path: string): void => {
      if (isMarked)
        answer(side === 0 ? [toggled(sides[0], path), sides[1]] : [sides[0], toggled(sides[1], path)], false);
      else if (isFresh) answer([[...made, path], []], true);
    };
    return (
      term && (
        <Named name={name}>
          <Term
            term={term}
            label={`Answer ${side + 1}`}
            numbers="position"
            chosen={isMarked ? sides[side] : undefined}
            onPick={pick}
          />
        </Named>
      )
    );
  };
  const field = <TermInput label="Your answer" hint="A backslash becomes λ" value={typed} onChange={setTyped} />;
  const bodies: Record<Kind, (VNode | undefined)[]> = {
    redex: [open("", terms[0], 0)],
    next: [given("", terms[0]), field],
    cdev: [given("", terms[0]), field],
    residuals: [given("", terms[0]), open("→", terms[1], 0)],
    diamond: [given("Left", terms[0]), open("→", terms[2], 0), given("Right", terms[1]), open("→", terms[3], 1)],
    standard: [given("Goal", terms[0]), open("Now", terms[1], 0)],
  };
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        void mark();
      }}
    >
      <p class="verdict">
        {TASKS[kind](strategy)} {source.settings.passing === "value" && "The calculus is by value."}
      </p>
      {bodies[kind]}
      <Problem>{error}</Problem>
      {kind === "standard" && (
        <Button onClick={() => answer([made.slice(0, -1), []], true)} disabled={made.length === 0}>
          Undo the step
        </Button>
      )}
      {kind !== "standard" && kind !== "redex" && (
        <button type="submit" class="button primary">
          Check
        </button>
      )}
      <p class="standing" role="status" data-testid="marking">
        {marking && marking.verdict !== "unfinished" && (
          <b class={`badge ${marking.verdict}`}>{marking.verdict === "right" ? "Right" : "Not yet"}</b>
        )}{" "}
        {marking?.diagnosis}
      </p>
    </form>
  );
}

interface ExerciseProps {
  page: Page;
  kind: Kind;
  onSolved: () => void;
  onAnother: () => void;
}

export function Exercise({ page, kind, onSolved, onAnother }: ExerciseProps): VNode {
  const [task, setTask] = useState<Task & { seed: number }>({
    kind,
    source: sourceOf(page),
    steps: page.setup.branches.flat(),
    seed: 0,
  });
  const another = async (): Promise<void> => {
    const seed = task.seed + 1 + (task.seed === 0 ? Math.floor(Math.random() * 9000) : 0);
    const blank: Source = { text: "", term: null, settings: { ...task.source.settings, names: "auto" } };
    const { term, steps } = await askAbout(blank, "generateExercise", kind, blank.settings.strategy, seed);
    setTask({ kind, source: { ...blank, text: term }, steps, seed });
    onAnother();
  };
  return (
    <section class="exercise" aria-label="Exercise" data-kind={kind}>
      <Attempt key={task.seed} task={task} onSolved={onSolved} />
      <div class="row">
        <Button onClick={another}>Another one</Button>
        {task.seed > 0 && <span class="status">Seed {task.seed}</span>}
      </div>
    </section>
  );
}
