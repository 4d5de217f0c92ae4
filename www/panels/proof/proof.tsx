// A theorem's proof, run on the user's term: its outline beside the beat at hand.

import type { VNode } from "preact";
import { useContext, useEffect, useRef } from "preact/hooks";
import type { ProofBeat, ProofCase, Theorem } from "../../../pkg/lambda_diamond.js";
import { Canvas } from "../../canvas/canvas";
import { pictureRoom } from "../../canvas/room";
import { Button, Item, Problem, Select } from "../../parts/controls";
import { copy } from "../../parts/dialog";
import { Player } from "../../parts/player";
import { Words } from "../../parts/prose";
import { toggled } from "../../parts/term";
import { useQuery } from "../../state/query";
import { outline } from "../../state/reading";
import type { Setup } from "../../state/setup";
import { ask, select, work } from "../../state/store";
import { Borrowed, NoRedex, Panes } from "../panes";
import { Broken } from "./broken";
import { INGREDIENTS, type Ingredient } from "./fields";
import { OpenSetup, ProofSwitch } from "./parts";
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
  const { openedBeats } = work.value.selection;
  const list = useRef<HTMLOListElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the beat at hand is found in the list
  useEffect(() => list.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" }), [at]);
  const line = ({ number, depth, title, source, measure, canOpen }: ProofBeat, nth: number): VNode => {
    const isOpen = openedBeats.includes(number);
    const toggle = (): void =>
      select({ openedBeats: toggled(work.peek().selection.openedBeats, number), beat: isOpen ? nth : nth + 1 });
    return (
      <li key={number} style={{ paddingLeft: `${Math.min(depth, 8) * 0.875}rem` }}>
        <button
          type="button"
          title={source && `In the paper: ${source}`}
          aria-current={nth === at ? "step" : undefined}
          onClick={() => select({ beat: nth })}
        >
          {title}
        </button>
        {canOpen && (
          <Button kind="chip" onClick={toggle}>
            {isOpen ? "take on trust" : "open"}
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
  /** How the term of a case is set up in this view. */
  setupOf: (steps: string[]) => Omit<Setup, "document">;
}

function Cases({ cases, setupOf }: { cases: ProofCase[] } & Pick<ProofProps, "setupOf">): VNode {
  const open = useContext(OpenSetup);
  const tryCase = ({ document, steps }: ProofCase): void => {
    const [{ view, settings }, own] = [work.peek(), setupOf(steps)];
    open({
      ...own,
      document,
      view,
      settings: { passing: settings.passing },
      selection: { ...own.selection, proof: true },
    });
  };
  return (
    <details>
      <summary>
        This term meets {cases.filter(({ isMet }) => isMet).length} of the {cases.length} cases
      </summary>
      <ul class="cases">
        {cases.map((each) => (
          <li key={each.title}>
            {each.isMet ? "✓ " : ""}
            {each.title}{" "}
            {!each.isMet && (
              <Button kind="chip" onClick={() => tryCase(each)}>
                try a term
              </Button>
            )}
          </li>
        ))}
      </ul>
    </details>
  );
}

function Walk({ subject, inputs, setupOf, head }: ProofProps & { head: VNode }): VNode {
  const [{ beat, openedBeats }, room] = [work.value.selection, pictureRoom.value];
  const request = async () => ({ ...(await subject()), opened: openedBeats, at: beat, room });
  const {
    value: view,
    error,
    cue,
  } = useQuery([inputs, beat, openedBeats, room], async () => {
    const asked = await request();
    return { ...asked, ...(await ask("proof", asked)) };
  });
  const tools = (
    <Player
      noun="beat"
      playLabel="Play"
      beats={1}
      at={({ selection }) => selection.beat}
      titles={view?.beats.map(({ title }) => title)}
      last={(view?.beats.length ?? 1) - 1}
      onChange={(to) => select({ beat: to })}
    />
  );
  const menu = (
    <Item onClick={async () => copy(await ask("proofAsLatex", await request()), "The worked example")}>
      Copy the proof as LaTeX
    </Item>
  );
  const picture = (
    <>
      <Canvas picture={view?.picture} subject={JSON.stringify(view?.words ?? [])} cue={cue} tools={tools} menu={menu}>
        <Problem>{error}</Problem>
      </Canvas>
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
      {view && <Cases cases={view.cases} setupOf={setupOf} />}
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
