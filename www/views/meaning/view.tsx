// The Meaning view: the Böhm tree, which steps do not change.

import type { VNode } from "preact";
import { Canvas } from "../../canvas/canvas";
import { Panes } from "../../panels/panes";
import { useSteps } from "../../panels/steps/query";
import { StepList } from "../../panels/steps/steps";
import { Button, Problem } from "../../parts/controls";
import { TermInput } from "../../parts/term-input";
import { skipToNormalForm } from "../../state/jobs";
import { useQuery } from "../../state/query";
import { fingerprint } from "../../state/reading";
import { ask, moves, select, work } from "../../state/store";
import "./style.css";

function Comparison(): VNode {
  const [branch, { compare }] = [moves.value, work.value.selection];
  const other = compare.trim() === "" ? undefined : compare;
  const { value: likeness, error } = useQuery([branch, other], () => ask("compare", { moves: branch, other }));
  return (
    <div class="comparison">
      <TermInput
        label="Compare with"
        hint="the first term"
        value={compare}
        onChange={(text) => select({ compare: text })}
      />
      <p class="standing" role="status" data-testid="comparison">
        {likeness && (
          <b class={`badge ${{ equal: "right", different: "wrong", unknown: "" }[likeness.answer]}`}>
            {likeness.answer}
          </b>
        )}{" "}
        {likeness?.reason ?? error}
      </p>
    </div>
  );
}

export function View(): VNode {
  const steps = useSteps();
  const [branch, { selection, settings }] = [moves.value, work.value];
  const { opened } = selection;
  const { value: tree, error } = useQuery([branch, opened], () => ask("bohmTree", { moves: branch, opened }));
  const picture = (
    <>
      <Canvas
        tools={<Button onClick={skipToNormalForm}>Skip to the normal form</Button>}
        picture={tree}
        subject={fingerprint.value ?? ""}
        onSpot={({ key }) => key !== undefined && select({ opened: [...opened, key] })}
      >
        <Problem>{error}</Problem>
      </Canvas>
      <p class="legend">
        {tree?.spots.some(({ key }) => key !== undefined) && "Click a blue node to look further. "}
        {tree?.spots.some(({ text }) => text.endsWith("⊥")) && "⊥ stands for a part that is proven to loop."}
        {settings.passing === "value" && " The tree is computed by name."}
      </p>
    </>
  );
  return (
    <Panes about="The Böhm tree is what a term means. Reduce, and see that it stays." picture={picture}>
      <StepList steps={steps} />
      <Comparison />
    </Panes>
  );
}
