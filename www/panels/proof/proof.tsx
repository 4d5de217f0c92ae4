// A theorem's proof, in general and on the user's term: its outline beside the beat at hand.

import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { ProofBeat, Theorem } from "../../../pkg/lambda_diamond.js";
import { Canvas } from "../../canvas/canvas";
import { pictureRoom } from "../../canvas/room";
import { Button, Choice, Problem, Select } from "../../parts/controls";
import { copy } from "../../parts/dialog";
import { Player } from "../../parts/player";
import { Words } from "../../parts/prose";
import { toggled } from "../../parts/term";
import { perform } from "../../state/motion";
import { useQuery } from "../../state/query";
import { outline } from "../../state/reading";
import { ask, select, work } from "../../state/store";
import { Borrowed, NoRedex, Panes } from "../panes";
import { Broken } from "./broken";
import { INGREDIENTS, type Ingredient } from "./fields";
import { ProofSwitch } from "./parts";
import { Sheet } from "./sheet";
import "./style.css";

const MEASURE = ["length", "label", "depth"];

function Measure({ measure: [parts, fallen] }: { measure: NonNullable<ProofBeat["measure"]> }): VNode {
  return (
    <span class="measure">
      {parts.map((part, nth) => (
        <span key={nth} class={nth === fallen ? "fallen" : undefined} title={MEASURE[nth]}>
          {part}
        </span>
      ))}
    </span>
  );
}

function Outline({ beats, at }: { beats: ProofBeat[]; at: number }): VNode {
  const list = useRef<HTMLOListElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the beat at hand is found in the list
  useEffect(() => list.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" }), [at]);
  const line = ({ number, depth, title, source, measure, canOpen, isOpen }: ProofBeat, nth: number): VNode => {
    const toggle = (): void =>
      select({ openedBeats: toggled(work.peek().selection.openedBeats, number), beat: isOpen ? nth : nth + 1 });
    return (
      <li key={number} style={{ paddingLeft: `${Math.min(depth, 8) * 0.875}rem` }}>
        <button
          type="button"
          title={source ? `In the paper: ${source}` : undefined}
          aria-current={nth === at ? "step" : undefined}
          onClick={() => select({ beat: nth })}
        >
          {title}
        </button>
        {canOpen && (
          <Button kind="chip" onClick={toggle}>
            {isOpen ? "close" : "open"}
          </Button>
        )}
        {measure && <Measure measure={measure} />}
      </li>
    );
  };
  return (
    <ol ref={list} class="outline" aria-label="The proof">
      {beats.some(({ measure }) => measure) && (
        <li class="status">
          <span class="measure">
            {MEASURE.map((name) => (
              <span key={name}>{name}</span>
            ))}
          </span>
        </li>
      )}
      {beats.map(line)}
    </ol>
  );
}

export interface Subject {
  moves: string[];
  theorem: Theorem;
  /** Says what is ours about it, and not the user's. */
  borrowed?: string | undefined;
  hasNoRedex?: boolean;
}

interface ProofProps {
  /** Finds what the proof is about. It may use the user's choices, which are `inputs`. */
  subject: () => Promise<Subject>;
  inputs: unknown[];
  /** What can be taken away, and the moves to the term that the theorem is then tried on. */
  ingredients: Ingredient[];
  start: string[];
}

const LOOKS = [
  ["letters", "with letters"],
  ["terms", "with terms"],
] as const;
const TURNING = { name: "turning", beats: 1 };

function Walk({ subject, inputs, head }: ProofProps & { head: VNode }): VNode {
  const [{ beat, openedBeats, onTerm }, room] = [work.value.selection, pictureRoom.value];
  const request = async () => ({ ...(await subject()), opened: openedBeats, at: beat, onTerm, room });
  const {
    value: view,
    error,
    cue,
  } = useQuery([inputs, beat, openedBeats, onTerm, room], async () => {
    const asked = await request();
    return { ...asked, ...(await ask("proof", asked)) };
  });
  const turning = view?.canTurn && (
    <Choice
      label="The diagram"
      options={LOOKS}
      value={onTerm ? "terms" : "letters"}
      onChange={(to) => perform(TURNING, () => select({ onTerm: to === "terms" }))}
    />
  );
  const picture = (
    <>
      <div class="row toolbar proof-player">
        <Player
          noun="beat"
          playLabel="Play"
          beats={1}
          at={({ selection }) => selection.beat}
          titles={view?.beats.map(({ title }) => title)}
          last={(view?.beats.length ?? 1) - 1}
          onChange={(to) => select({ beat: to })}
        />
        {turning}
      </div>
      {view?.sheet && <Sheet sheet={view.sheet} lemmas={view.lemmas} />}
      <Problem>{error}</Problem>
      {view?.picture && <Canvas picture={view.picture} subject={JSON.stringify([view.words, onTerm])} cue={cue} />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it */}
      <p class="proof-words" role="status" data-testid="proof-words" tabIndex={0}>
        <Words text={view?.words} />
      </p>
    </>
  );
  return (
    <Panes picture={picture}>
      {head}
      {view?.borrowed && <Borrowed>{view.borrowed}</Borrowed>}
      {view?.hasNoRedex && <NoRedex />}
      {view && <Outline beats={view.beats} at={view.at} />}
      <div class="row controls">
        <Button
          kind="quiet"
          onClick={async () => copy(await ask("proofAsLatex", await request()), "The general proof")}
        >
          Copy the proof as LaTeX
        </Button>
      </div>
    </Panes>
  );
}

export function Proof(props: ProofProps): VNode {
  const { without } = work.value.selection;
  const missing = props.ingredients.includes(without) ? without : "nothing";
  const isRelevant = (name: Ingredient): boolean =>
    name !== "first-correction" || name === missing || Boolean(outline.value?.hasRules);
  const offered: Ingredient[] = ["nothing", ...props.ingredients.filter(isRelevant)];
  const head = (
    <div class="row proof-head">
      <ProofSwitch />
      <Select
        label="An ingredient to take away"
        options={offered.map(
          (name) => [name, name === "nothing" ? "Break it…" : `without ${INGREDIENTS[name]}`] as const,
        )}
        value={missing}
        onChange={(to) => select({ without: to })}
      />
    </div>
  );
  return missing === "nothing" ? (
    <Walk {...props} head={head} />
  ) : (
    <Broken without={missing} moves={props.start}>
      {head}
    </Broken>
  );
}
