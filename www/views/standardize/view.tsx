// The Standardize view: the current branch rearranges, stage by stage, into a standard one.

import type { VNode } from "preact";
import type { Standing } from "../../../pkg/lambda_diamond.js";
import { Canvas } from "../../canvas/canvas";
import { pictureRoom } from "../../canvas/room";
import { Derived } from "../../panels/derivation/derived";
import { Graph, PictureChoice } from "../../panels/graph/graph";
import { Panes } from "../../panels/panes";
import { ProofSwitch } from "../../panels/proof/parts";
import { Proof } from "../../panels/proof/proof";
import { useSteps } from "../../panels/steps/query";
import { placeOfSteps, StepList } from "../../panels/steps/steps";
import { Button, Check, Problem } from "../../parts/controls";
import { copy } from "../../parts/dialog";
import { Player } from "../../parts/player";
import { counted } from "../../platform/messages";
import { opensAtFirstBeat } from "../../state/beats";
import { fromCurrent } from "../../state/jobs";
import { scrubbedName } from "../../state/motion";
import { usePicture, useQuery } from "../../state/query";
import { fingerprint } from "../../state/reading";
import { ask, goTo, inTurn, moves, select, work } from "../../state/store";
import type { Work } from "../../state/work";

/** A stage beyond the last one stands for the last. */
const LAST_STAGE = 1_000_000;
/** In a lecture the result is not given away, and the clicker leads to it. */
const stageOf = ({ selection }: Work): number => selection.stage ?? (opensAtFirstBeat() ? 0 : LAST_STAGE);

function Badge({ standing: { offences, passed }, hasLeft }: { standing: Standing; hasLeft: boolean }): VNode {
  const [tone, name] =
    offences.length > 0
      ? ["wrong", "Your order is not standard"]
      : moves.value.length > 0
        ? ["right", "Your order is standard"]
        : ["", "No steps yet"];
  const sentences =
    offences.length > 0
      ? [offences[0], offences.length > 1 && `The order is broken ${counted(offences.length - 1, "more time")}.`]
      : [
          hasLeft && "The left redex is boxed.",
          passed.length > 0 && "A grey redex has been passed, and may not be taken any more.",
        ];
  return (
    <p class="standing" role="status">
      <b class={`badge ${tone}`} data-testid="standard-badge">
        {name}
      </b>{" "}
      <span>{sentences.filter(Boolean).join(" ")}</span>
    </p>
  );
}

/** From the current term, or from the start if that has no redex. */
function scramble(): void {
  void inTurn(() => {
    const seed = work.peek().selection.seed + 1;
    return fromCurrent(
      (session, branch) =>
        Promise.all([session.ask("scramble", { moves: branch, seed }), session.ask("scramble", { moves: [], seed })]),
      ([further, afresh], node) => (further.length > 0 ? goTo(node, further, { seed }) : goTo(0, afresh, { seed })),
    );
  });
}

function PlotkinsProof(): VNode {
  const [branch, { seed }] = [moves.value, work.value.selection];
  return (
    <Proof
      inputs={[branch, seed]}
      subject={async () => ({
        moves: branch.length > 0 ? branch : await ask("scramble", { moves: [], seed }),
        theorem: { about: "standardization" },
        borrowed: branch.length > 0 ? undefined : "You have taken no steps yet, so these are scrambled.",
      })}
      ingredients={["occurrences"]}
      start={[]}
    />
  );
}

export const View = (): VNode => (work.value.selection.proof ? <PlotkinsProof /> : <Result />);

function Result(): VNode {
  const room = pictureRoom.value;
  const steps = useSteps();
  const [branch, { seed, derivation, showsRules }, stage] = [moves.value, work.value.selection, stageOf(work.value)];
  const { overGraph } = work.value.selection;
  // On the graph the player counts flips, and the buttons are about the standard order.
  const ownStage = overGraph ? LAST_STAGE : stage;
  const { value: standing } = useQuery([branch], () => ask("standing", branch));
  const {
    value: view,
    error,
    isFresh,
    cue,
  } = usePicture(room, [branch, ownStage, seed, showsRules, scrubbedName.value], async (due) => {
    const shown = branch.length > 0 ? branch : await ask("scramble", { moves: [], seed });
    const before = due?.isScrubbed ? await ask("standardize", { moves: shown, stage: ownStage - 1, room }) : undefined;
    return {
      ...(await ask("standardize", { moves: shown, stage: ownStage, showsRules, room })),
      beats: before && [{ scene: before.picture.scene, time: 0 }],
      subject: JSON.stringify([fingerprint.peek(), branch, seed]),
      isSuggested: branch.length === 0,
      shown,
    };
  });
  const choice = <PictureChoice own="threads" hasDerivation />;
  const menu = (
    <Check checked={showsRules} onChange={(to) => select({ showsRules: to })}>
      The rules of srs beside the threads
    </Check>
  );
  const tools = (last: number): VNode => (
    <>
      {choice}
      <Player
        noun={overGraph ? "flip" : "stage"}
        playLabel="Standardize"
        beats={1}
        at={stageOf}
        last={last}
        onChange={(to) => select({ stage: to })}
      />
    </>
  );
  const picture = overGraph ? (
    <Graph subject={{ about: "tightening", moves: view?.shown ?? [], flips: stage }} tools={tools} />
  ) : derivation ? (
    <Derived claim={{ about: "standard" }} branch={view?.shown ?? branch} tools={choice} />
  ) : (
    <>
      <Canvas
        picture={view?.picture}
        subject={view?.subject ?? ""}
        cue={cue}
        beats={view?.beats}
        menu={menu}
        tools={tools(view?.stages ?? 0)}
      >
        <Problem>{error}</Problem>
      </Canvas>
      <p class="verdict legend" role="status" data-testid="stage-caption">
        {view?.isSuggested &&
          (stage === 0 || stage === LAST_STAGE) &&
          view.steps.length > 0 &&
          "You have made no steps, so these are scrambled. "}
        {stage === LAST_STAGE ? view?.outcome : view?.caption}
      </p>
    </>
  );
  const isAlone = placeOfSteps(steps) === "alone above";
  return (
    <Panes
      about="Reduce in any order. The same end can be reached from left to right, outside in."
      picture={picture}
      isShort={isAlone}
    >
      <ProofSwitch />
      {standing && <Badge standing={standing} hasLeft={steps.value?.left !== undefined} />}
      <StepList steps={steps} dimmed={standing?.passed} marksLeft isAlone={isAlone} />
      <div class="row controls">
        <Button onClick={scramble}>Scramble</Button>
        <Button
          onClick={() => view && isFresh && goTo(0, view.steps)}
          disabled={!view || (ownStage === 0 && !view.isSuggested)}
        >
          Take this order
        </Button>
        <Button
          onClick={async () =>
            view && copy(await ask("transcript", { moves: view.steps, skip: 0, asLatex: true }), "The LaTeX")
          }
          disabled={!view}
        >
          Copy it as LaTeX
        </Button>
      </div>
      {derivation && !overGraph && !isAlone && (
        <p class="status">
          {view?.isSuggested && "You have made no steps, so this is about scrambled ones. "}
          These rules build every standard reduction. Red takes the left step first. App finishes with a function before
          it starts on its argument. Lm goes under a λ. Var and Ct take no step.
        </p>
      )}
    </Panes>
  );
}
