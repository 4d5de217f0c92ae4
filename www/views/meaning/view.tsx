// The Meaning view: the Böhm tree and the paper's `sem`, which steps do not change.

import type { VNode } from "preact";
import { Canvas } from "../../canvas/canvas";
import { Calculation } from "../../panels/calculation/calculation";
import { FROM_THE_START } from "../../panels/calculation/fields";
import { Panes } from "../../panels/panes";
import { useSteps } from "../../panels/steps/query";
import { StepList } from "../../panels/steps/steps";
import { Button, Choice, Problem, Select } from "../../parts/controls";
import { TermInput } from "../../parts/term-input";
import { skipToNormalForm } from "../../state/jobs";
import { useQuery } from "../../state/query";
import { fingerprint } from "../../state/reading";
import { ask, moves, select, work } from "../../state/store";
import { DOMAINS, TOPICS } from "./definition";
import "./style.css";

/** A Böhm tree has few words, so its type may grow further than a graph's. */
const TREE_GROWTH = 1.6;

function OtherTerm(): VNode {
  const { compare } = work.value.selection;
  return (
    <TermInput
      label="Compare with"
      hint="the first term"
      value={compare}
      onChange={(text) => select({ compare: text })}
    />
  );
}

function Comparison(): VNode {
  const [branch, { compare }] = [moves.value, work.value.selection];
  const other = compare.trim() === "" ? undefined : compare;
  const { value: likeness, error } = useQuery([branch, other], () => ask("compare", { moves: branch, other }));
  return (
    <div class="comparison">
      <OtherTerm />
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

function BohmTree({ choice }: { choice: VNode }): VNode {
  const [branch, { selection, settings }] = [moves.value, work.value];
  const { opened } = selection;
  const { value: tree, error } = useQuery([branch, opened], () => ask("bohmTree", { moves: branch, opened }));
  return (
    <>
      <Canvas
        tools={[choice, <Button onClick={skipToNormalForm}>Skip to the normal form</Button>]}
        picture={tree}
        subject={fingerprint.value ?? ""}
        growth={TREE_GROWTH}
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
}

const ABOUT = {
  tree: "The Böhm tree is what a term means. Reduce, and see that it stays.",
  sem: "A semantic domain gives each term a meaning, from the meanings of its parts.",
  soundness: "Click a redex, and see why its step keeps the meaning.",
};

export function View(): VNode {
  const steps = useSteps();
  const { meaningTopic: topic, domain, compare } = work.value.selection;
  const choice = (
    <Choice
      label="Kind of meaning"
      options={TOPICS}
      value={topic}
      onChange={(to) => select({ meaningTopic: to, ...FROM_THE_START })}
    />
  );
  const domains = (
    <Select
      label="Domain"
      options={DOMAINS}
      value={domain}
      onChange={(to) => select({ domain: to, valuation: "", ...FROM_THE_START })}
    />
  );
  const hasTable = topic === "sem" && domain.startsWith("tables");
  const picture =
    topic === "tree" ? (
      <BohmTree choice={choice} />
    ) : (
      <Calculation
        topic={topic}
        domain={domain}
        other={hasTable ? compare : ""}
        takes="ρ"
        field="valuation"
        tools={[choice, domains]}
      />
    );
  return (
    <Panes about={ABOUT[topic]} picture={picture}>
      <StepList steps={steps} />
      {topic === "tree" ? <Comparison /> : hasTable && <OtherTerm />}
    </Panes>
  );
}
