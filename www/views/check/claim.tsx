// A claim about all terms, and the hunt for a counterexample. In a talk the class hunts first.

import type { VNode } from "preact";
import { useContext, useState } from "preact/hooks";
import type { ClaimFinding, ShownClaim } from "../../../pkg/lambda_diamond.js";
import { Canvas } from "../../canvas/canvas";
import { pictureRoom } from "../../canvas/room";
import { inSlices } from "../../engine/slices";
import { OpenSetup } from "../../panels/proof/parts";
import { Button, Problem } from "../../parts/controls";
import { Words } from "../../parts/prose";
import { TermInput } from "../../parts/term-input";
import { counted } from "../../platform/messages";
import { usePicture, useQuery } from "../../state/query";
import { ask, engine, work } from "../../state/store";

const VIEW_NAMES: Record<string, string> = {
  reduce: "Reduce",
  develop: "Develop",
  types: "Types",
  "church-rosser": "Church–Rosser",
};

function Finding({ finding: { words, picture, opening } }: { finding: ClaimFinding }): VNode {
  const open = useContext(OpenSetup);
  const explain = (): void => {
    if (!opening) return;
    const { document, view, steps } = opening;
    const [left, right] = steps.map((step) => [step]);
    const choices =
      left && right ? { selection: { left, right } } : { branches: view === "reduce" && left ? [left] : [] };
    open({ document, view, settings: work.peek().settings, ...choices });
  };
  const tools = opening && (
    <Button kind="chip" onClick={explain}>
      Open in {VIEW_NAMES[opening.view]}
    </Button>
  );
  return (
    <>
      <p class="finding" role="status" data-testid="finding">
        <Words text={words} />
      </p>
      {picture && (
        <section class="picture" aria-label="The counterexample">
          <Canvas picture={picture} subject={picture.summary} tools={tools} />
        </section>
      )}
    </>
  );
}

function Search({ nth, canGoOn }: { nth: number; canGoOn: boolean }): VNode {
  const room = pictureRoom.value;
  const [asked, setAsked] = useState({ text: "", further: 0, times: 0 });
  const text = work.value.document;
  const hunt = { nth, further: asked.text === text ? asked.further : 0 };
  const search = useQuery([hunt, asked.times], async (_, isStale) => {
    const session = engine();
    const stoppedAt = await inSlices(
      (count) => `Searching: ${counted(count, "instance")}`,
      async (size) => (isStale() ? undefined : session.ask("advanceSearch", [hunt, size])),
    );
    return { isStopped: stoppedAt !== undefined };
  });
  const { value, error, isFresh } = usePicture(room, [hunt, search.isFresh], async () =>
    search.isFresh ? ask("finding", { hunt, room }) : undefined,
  );
  if (search.error ?? error) return <Problem>{search.error ?? error}</Problem>;
  if (!value || !isFresh) return <p class="status">Looking for a counterexample, the smallest terms first…</p>;
  const isStopped = search.value?.isStopped;
  const goOn = (): void => setAsked({ text, further: hunt.further + (isStopped ? 0 : 1), times: asked.times + 1 });
  return (
    <>
      <Finding finding={value} />
      {!value.picture && canGoOn && (
        <Button kind="chip" onClick={goOn}>
          {isStopped ? "Go on" : "Search further"}
        </Button>
      )}
    </>
  );
}

function Proposal({ nth, proposal }: { nth: number; proposal: string }): VNode {
  const room = pictureRoom.value;
  const { value, error } = usePicture(room, [proposal], () =>
    ask("finding", { hunt: { nth, further: 0 }, proposal, room }),
  );
  return value ? <Finding finding={value} /> : <p class="status">{error}</p>;
}

export function Claim({ claim, nth, isHeldBack }: { claim: ShownClaim; nth: number; isHeldBack: boolean }): VNode {
  const { formula, letters, note } = claim;
  const [proposal, propose] = useState("");
  const isProposed = proposal.trim() !== "";
  return (
    <article class="claim">
      <h2>
        <Words text={formula} />
      </h2>
      {note && (
        <p class="note">
          <Words text={note} />
        </p>
      )}
      {letters.length > 0 && (
        <TermInput
          label={isHeldBack ? "True or false? Try a counterexample" : "Try your own"}
          hint={letters.map((letter) => `${letter} = …`).join("; ")}
          value={proposal}
          onChange={propose}
        />
      )}
      {isProposed && <Proposal nth={nth} proposal={proposal} />}
      {!isProposed && !isHeldBack && <Search nth={nth} canGoOn={letters.length > 0} />}
    </article>
  );
}
