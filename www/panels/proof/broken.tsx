// A theorem without one of its ingredients. No other view, and no verdict, knows of this calculus.

import type { ComponentChildren, VNode } from "preact";
import { useContext } from "preact/hooks";
import { Canvas } from "../../canvas/canvas";
import { pictureRoom } from "../../canvas/room";
import { Button, Problem } from "../../parts/controls";
import { Words } from "../../parts/prose";
import { complain, inform } from "../../platform/messages";
import { useQuery } from "../../state/query";
import { ask, work } from "../../state/store";
import { Panes } from "../panes";
import type { Ingredient } from "./fields";
import { OpenSetup } from "./parts";
import { Sheet } from "./sheet";

interface BrokenProps {
  without: Ingredient;
  /** They lead to the term that is tried. */
  moves: string[];
  children: ComponentChildren;
}

export function Broken({ without, moves, children }: BrokenProps): VNode {
  const request = { moves, without, room: pictureRoom.value };
  const { value: view, error } = useQuery([request], () => ask("broken", request));
  const open = useContext(OpenSetup);
  async function hunt(): Promise<void> {
    const [document, isSmallest] = (await ask("hunt", without)) ?? [];
    const { view: name, settings } = work.peek();
    if (document === undefined) return inform(`By ${settings.passing} the search found no counterexample.`);
    open({ document, view: name, settings: { passing: settings.passing }, selection: { proof: true, without } });
    inform(
      isSmallest ? "The search found no smaller counterexample." : "This is the smallest that a random search found.",
    );
  }
  const picture = (
    <>
      <Canvas
        picture={view?.picture}
        subject={JSON.stringify(view?.words ?? [])}
        tools={<b class="badge wrong">A broken calculus</b>}
      >
        <Problem>{error}</Problem>
      </Canvas>
      {view?.refused && <Sheet sheet={view.refused[1]} />}
      <p class="proof-words" role="status" data-testid="proof-words">
        {view?.isCounterexample && <b>A counterexample. </b>}
        <Words text={view?.words} /> {view?.refused && `Above is where the proof stops. ${view.refused[0]}`}
      </p>
    </>
  );
  return (
    <Panes picture={picture}>
      {children}
      <p>
        <Words text={view?.change} /> <span class="prompt">{view?.question}</span>
      </p>
      <div class="row controls">
        <Button onClick={() => hunt().catch(complain)}>Search for a smallest one</Button>
      </div>
    </Panes>
  );
}
