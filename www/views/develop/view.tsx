// The Develop view: choose a set of redexes, and see its parallel step beside the complete development.

import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { DevelopView, ParallelFilmRequest, Picture, Spot, TextFrame } from "../../../pkg/lambda_diamond.js";
import { Canvas, isLink, stepsTo } from "../../canvas/canvas";
import { pictureRoom } from "../../canvas/room";
import { Derived } from "../../panels/derivation/derived";

import { Borrowed, Named, NoRedex, Panes, Refusal } from "../../panels/panes";
import { cuedMoves, useSteps } from "../../panels/steps/query";
import { SHORT } from "../../panels/steps/steps";
import { Button, Check, Choice } from "../../parts/controls";
import { Moving } from "../../parts/moving";
import { Term, toggled } from "../../parts/term";
import { ACCENT, OWN_INK } from "../../platform/palette";
import { isPresenting } from "../../platform/presenting";
import { useDrawing } from "../../state/beats";
import { isPath } from "../../state/checks";
import { type Cue, perform, STEP_BEATS, takeBeat } from "../../state/motion";
import { leftOut, stated } from "../../state/notation";
import { usePicture } from "../../state/query";
import { fingerprint } from "../../state/reading";
import { ask, goBack, goTo, moves, select, work } from "../../state/store";

function OneAtATime({ view }: { view: DevelopView }): VNode {
  const made = work.value.selection.order.slice(0, view.order.length - 1);
  return (
    <>
      {view.order.map((term, at) => (
        <Named key={at} name={at === 0 ? stated("X") : "→"}>
          <Term term={term} numbers="family" onPick={(path) => select({ order: [...made.slice(0, at), path] })} />
          <i class="height">h = {view.heights[at]}</i>
        </Named>
      ))}
      <p class="status">
        {view.finished
          ? stated("Nothing of the set remains, and this is Y, as in any other order.")
          : "Click what remains of the set, in any order."}{" "}
        The number h is the length of the longest development that is left. Each step lowers it, even one that copies
        redexes.
      </p>
    </>
  );
}

/** A choice shows X becoming Y, in Y's place. Taking the step shows it in X's place. */
const CHOOSING = { name: "choosing", beats: STEP_BEATS };
const TAKING = { name: "taking", beats: STEP_BEATS };

const PARTS = ["X", "The parallel step to Y", "The step to cdev X", "The triangle closes"];
const FAMILY_PARTS = ["All that one parallel step reaches", "One of them is Y", "The step on to cdev X"];
const CDEV_BEAT = 2;

interface TermsProps {
  /** With a beat, it is drawn only so far. */
  view: DevelopView & { frames: TextFrame[] | undefined; beat: number | undefined };
  cue: Cue | undefined;
  plain: string | null;
  isFresh: boolean;
  /** Whether the picture alone has the results. */
  isShort: boolean;
  onPlay: () => void;
  onTake: () => void;
}

const hasLabels = (): boolean => work.value.selection.labels && !leftOut.value.includes("labels");

function offsetOfX(box: HTMLElement): number {
  const x = box.closest(".side")?.querySelector(".term") ?? box;
  return x.getBoundingClientRect().top - box.getBoundingClientRect().top;
}

function Terms({ view, cue, plain, isFresh, isShort, onPlay, onTake }: TermsProps): VNode {
  const { current, selection } = work.value;
  const [x, y, cdev] = view.terms;
  const choose = (chosen: string[]): void => perform(CHOOSING, () => select({ chosen, order: [] }));
  const isChoosing = cue?.name === CHOOSING.name;
  const asOrders = selection.developPicture === "orders";
  const isBefore = (beat: number): boolean =>
    isShort || (view.beat !== undefined && view.beat < beat) || (beat >= CDEV_BEAT && leftOut.value.includes("cdev"));
  return (
    <>
      <Named name={selection.derivation ? "" : stated("X")}>
        <Moving frames={view.frames} cue={isChoosing ? undefined : cue}>
          <Term
            term={x}
            label="Current term"
            plain={plain}
            numbers="family"
            chosen={view.chosen}
            onPick={(path) => choose(toggled(work.peek().selection.chosen ?? view.chosen, path))}
          />
        </Moving>
      </Named>
      {view.all.length === 0 && <NoRedex />}
      {view.all.length > 1 && selection.chosen === null && <Borrowed>This set is our suggestion.</Borrowed>}
      <div class="row controls">
        <Button onClick={() => choose(view.all)}>All</Button>
        <Button onClick={() => choose([])}>None</Button>
        <Button onClick={() => takeBeat(false) || onPlay()} disabled={view.chosen.length === 0}>
          Play
        </Button>
        <Button kind="primary" onClick={() => isFresh && onTake()} disabled={view.chosen.length === 0}>
          Take this step
        </Button>
        {current > 0 && (
          <Button kind="quiet" onClick={goBack}>
            Back
          </Button>
        )}
      </div>
      <div data-testid="parallel-step" hidden={isBefore(1)}>
        <Named name={stated("⇒ Y")}>
          <Moving frames={view.frames} cue={isChoosing ? cue : undefined} startOffset={offsetOfX}>
            <Term term={y} numbers="family" />
          </Moving>
        </Named>
      </div>
      <div data-testid="cdev" hidden={isBefore(CDEV_BEAT)}>
        <Named name={stated("cdev X")}>
          <Term term={cdev} numbers="family" />
        </Named>
      </div>
      <p class="status" hidden={isBefore(3)}>
        {view.remark}
      </p>
      <details
        hidden={isShort}
        open={asOrders}
        onToggle={(event) =>
          event.currentTarget.open !== asOrders &&
          select({ developPicture: event.currentTarget.open ? "orders" : "family" })
        }
      >
        <summary>One redex at a time</summary>
        {asOrders && <OneAtATime view={view} />}
      </details>
      {selection.derivation && hasLabels() && !isShort && (
        <p class="status">
          The step has the label {view.label}. A label counts steps. That of β is 1, plus the body’s label, plus the
          argument’s label times the number of occurrences of the variable.
        </p>
      )}
    </>
  );
}

/** The parallel step that a cue plays, if the current term has changed by one. */
function stepOf(cue: Cue | undefined, taken: ParallelFilmRequest | undefined): ParallelFilmRequest | undefined {
  if (cue?.name === TAKING.name) return taken;
  const cued = cuedMoves(cue);
  return cued && isPath(cued.at(-1)) ? { moves: cued.slice(0, -1), chosen: cued.slice(-1) } : undefined;
}

export function View(): VNode {
  const room = pictureRoom.value;
  const steps = useSteps(1);
  const { current, selection } = work.value;
  const [branch, { chosen, order, developPicture }] = [moves.value, selection];
  const asOrders = developPicture === "orders";
  const [hidesCdev, hidesResiduals] = ["cdev", "residuals"].map((word) => leftOut.value.includes(word));
  // The family has cdev X at its bottom, so a slide that has yet to define it shows the triangle.
  const asFamily = developPicture === "family" && !hidesCdev;
  const parts = (asFamily ? FAMILY_PARTS : PARTS.slice(0, hidesCdev ? CDEV_BEAT : undefined)).map(stated);
  const drawn = useDrawing(parts, !asOrders && !selection.derivation);
  const beat = drawn ?? (hidesCdev ? CDEV_BEAT - 1 : undefined);
  const [plays, setPlays] = useState(0);
  const taken = useRef<ParallelFilmRequest>(undefined);
  const {
    value: view,
    error,
    isFresh,
    cue,
  } = usePicture(room, [branch, chosen, order, asOrders, asFamily, beat, hidesResiduals, plays], async (due) => {
    const answer = await ask("develop", {
      moves: branch,
      chosen: chosen ?? undefined,
      order,
      asOrders,
      asFamily,
      hidesResiduals: Boolean(hidesResiduals),
      beat,
      room,
    });
    const filmed = due?.name === CHOOSING.name ? { moves: branch, chosen: answer.chosen } : stepOf(due, taken.current);
    return {
      ...answer,
      beat,
      frames: filmed && (await ask("parallelFilm", filmed)),
      subject: JSON.stringify([fingerprint.peek(), branch, answer.family.length > 0 || chosen, asOrders]),
    };
  });
  const take = (): void => {
    taken.current = view && { moves: branch, chosen: view.chosen };
    perform(TAKING, () => goTo(current, view?.sequence));
  };
  const pictures = [
    ["family", "all reducts"],
    ["triangle", "triangle"],
    ["orders", "all orders"],
    ["derivation", "derivation"],
  ] as const;
  const tools = (
    <Choice
      label="Kind of picture"
      options={pictures.slice(hidesCdev ? 1 : 0)}
      value={selection.derivation ? "derivation" : asFamily || asOrders ? developPicture : "triangle"}
      onChange={(to) => select(to === "derivation" ? { derivation: true } : { developPicture: to, derivation: false })}
    />
  );
  const labels = (
    <Check checked={selection.labels} onChange={(to) => select({ labels: to })}>
      Labels
    </Check>
  );
  const isShort = isPresenting.value && order.length === 0 && (view?.terms[0].text.length ?? 0) <= SHORT.characters;
  const chooseSpot = (spot: Spot, shown: Picture): void => {
    const set = view?.family[spot.item / 2];
    if (set) perform(CHOOSING, () => select({ chosen: set, order: [] }));
    else if (asOrders) select({ order: stepsTo(shown, spot) });
    else goTo(current, stepsTo(shown, spot));
  };
  const picture = selection.derivation ? (
    <Derived
      claim={{ about: "parallel", chosen: chosen ?? view?.chosen ?? [], labelled: hasLabels() }}
      tools={[tools, labels]}
    />
  ) : (
    <>
      <Canvas
        tools={tools}
        picture={view?.picture}
        subject={view?.subject ?? ""}
        cue={asOrders ? undefined : cue}
        marks={view?.trail.flatMap((item) => [item, isLink(item) ? OWN_INK : ACCENT, 0]) ?? []}
        onSpot={(spot, shown) => isFresh && chooseSpot(spot, shown)}
      />
      <p class="legend sentence">{view?.picture.summary}</p>
    </>
  );
  return (
    <Panes
      about="Click redexes to choose a set. A parallel step contracts them all at once."
      picture={picture}
      isShort={isShort}
    >
      <Refusal>{error}</Refusal>
      {error && chosen && <Button onClick={() => select({ chosen: [] })}>Choose none</Button>}
      {view && (
        <Terms
          view={view}
          cue={cue}
          isFresh={isFresh}
          isShort={isShort}
          plain={steps.value?.plain ?? null}
          onPlay={() => perform(CHOOSING, () => setPlays(plays + 1))}
          onTake={take}
        />
      )}
    </Panes>
  );
}
