// An exercise of any kind. The engine says what to show and marks each answer; none is stored.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Answer, Problem as Posed, SheetLine, Verdict } from "../../pkg/lambda_diamond.js";
import { askAbout } from "../engine/session";
import { Button, Problem } from "../parts/controls";
import { Term, toggled } from "../parts/term";
import { TermInput } from "../parts/term-input";
import { useQuery } from "../state/query";
import { type Basis, sourceOf } from "../state/work";
import { Named } from "../views/panes";

const SEEDS = 9000;

interface Task {
  basis: Basis;
  problem: Posed;
}

function Marking({ marking }: { marking: Verdict | undefined }): VNode {
  return (
    <p class="standing" role="status" data-testid="marking">
      {marking?.verdict === "right" && <b class="badge right">Right</b>}
      {marking?.verdict === "wrong" && (
        <>
          <b class="badge wrong">Not yet</b> {marking.diagnosis}
        </>
      )}
    </p>
  );
}

function Attempt({ task: { basis, problem }, onSolved }: { task: Task; onSolved: () => void }): VNode {
  const source = sourceOf(basis);
  const [typed, setTyped] = useState("");
  const [made, setMade] = useState<string[]>([]);
  const [marked, setMarked] = useState<string[][]>([]);
  const [marking, setMarking] = useState<Verdict>();
  const { value: sheet, error, isFresh } = useQuery([made], () => askAbout(source, "sheet", { problem, made }));
  const { input, lines = [] } = sheet ?? {};
  const openLines = lines.filter((line) => line.isOpen);

  const mark = async (answer: Answer): Promise<void> => {
    setMarking(undefined);
    const result = await askAbout(source, "mark", { problem, answer });
    setMarking(result);
    if (result.verdict === "right") onSolved();
  };
  const reduceBy = (steps: string[]): void => {
    setMade(steps);
    void mark({ picked: steps });
  };
  const pick = (nth: number, path: string): void => {
    if (input === "oneRedex") void mark({ picked: [path] });
    if (input === "steps" && isFresh) reduceBy([...made, path]);
    if (input !== "sets") return;
    setMarking(undefined);
    setMarked(openLines.map((_, at) => (at === nth ? toggled(marked[at] ?? [], path) : (marked[at] ?? []))));
  };
  const show = (line: SheetLine): VNode => {
    const nth = openLines.indexOf(line);
    if (nth < 0) return <Term term={line.term} />;
    return (
      <Term
        term={line.term}
        label={`Answer ${nth + 1}`}
        numbers="position"
        chosen={input === "sets" ? (marked[nth] ?? []) : undefined}
        onPick={(path) => pick(nth, path)}
      />
    );
  };
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        void mark(input === "typing" ? { typed } : { marked });
      }}
    >
      <p class="verdict">
        {sheet?.task} {basis.settings.passing === "value" && "The calculus is by value."}
      </p>
      {lines.map((line, at) => (
        <Named key={at} name={line.name}>
          {show(line)}
        </Named>
      ))}
      {input === "typing" && (
        <TermInput label="Your answer" hint="A backslash becomes λ" value={typed} onChange={setTyped} />
      )}
      <Problem>{error}</Problem>
      {input === "steps" && (
        <Button onClick={() => reduceBy(made.slice(0, -1))} disabled={made.length === 0}>
          Undo the step
        </Button>
      )}
      {(input === "typing" || input === "sets") && (
        <button type="submit" class="button primary">
          Check
        </button>
      )}
      <Marking marking={marking} />
    </form>
  );
}

interface ExerciseProps extends Task {
  onSolved: () => void;
  onAnother: () => void;
}

export function Exercise({ basis, problem, onSolved, onAnother }: ExerciseProps): VNode {
  const [task, setTask] = useState<Task & { seed: number }>({ basis, problem, seed: 0 });
  const another = async (): Promise<void> => {
    const seed = task.seed + 1 + (task.seed === 0 ? Math.floor(Math.random() * SEEDS) : 0);
    const blank: Basis = { document: "", term: null, settings: { ...basis.settings, names: "auto" } };
    const made = await askAbout(sourceOf(blank), "generate", { like: problem, seed });
    setTask({ basis: { ...blank, document: made.term }, problem: made.problem, seed });
    onAnother();
  };
  return (
    <section class="exercise" aria-label="Exercise" data-kind={problem.kind}>
      <Attempt key={task.seed} task={task} onSolved={onSolved} />
      <div class="row">
        <Button onClick={another}>Another one</Button>
        {task.seed > 0 && <span class="status">Seed {task.seed}</span>}
      </div>
    </section>
  );
}
