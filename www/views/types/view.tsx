// The Types view: the steps beside the current term's derivation, its inference or its combinators.

import type { VNode } from "preact";
import type { TranslationLine } from "../../../pkg/lambda_diamond.js";
import { Derived } from "../../panels/derivation/derived";
import { Panes } from "../../panels/panes";
import { useSteps } from "../../panels/steps/query";
import { StepList } from "../../panels/steps/steps";
import { Button, Choice, named, Problem } from "../../parts/controls";
import { Player } from "../../parts/player";
import { useQuery } from "../../state/query";
import { chooseTerm, edit } from "../../state/reading";
import { ask, editorText, moves, select, work } from "../../state/store";
import { TYPE_PICTURES } from "./definition";
import { Pointable } from "./typed-term";
import "./style.css";

function Inferred(): VNode {
  const [branch, stage] = [moves.value, work.value.selection.inferenceStage];
  const { value: view, error } = useQuery([branch, stage], () => ask("inference", { moves: branch, stage }));
  if (!view) return <Problem>{error}</Problem>;
  return (
    <>
      <Player
        noun="stage"
        playLabel="Infer"
        beats={0}
        at={({ selection }) => selection.inferenceStage}
        last={view.lastStage}
        onChange={(to) => select({ inferenceStage: to })}
      />
      <p role="status" data-testid="inference">
        {view.caption}
      </p>
      <Pointable term={view.term} />
      <dl class="unification">
        <dt>Type so far</dt>
        <dd>{view.soFar}</dd>
        {view.equations.length > 0 && <dt>To solve</dt>}
        {view.equations.map(([text, isAtHand], at) => (
          <dd key={at}>
            <span class={isAtHand ? "marked" : undefined}>{text}</span>
          </dd>
        ))}
        {view.solved.length > 0 && <dt>Known</dt>}
        {view.solved.map((text) => (
          <dd key={text}>{text}</dd>
        ))}
      </dl>
    </>
  );
}

function Line({ line: { text, next } }: { line: TranslationLine }): VNode {
  const [[from, to], rule] = next ?? [[0, 0], ""];
  return (
    <li>
      <code>
        {text.slice(0, from)}
        <span class="marked">{text.slice(from, to)}</span>
        {text.slice(to)}
      </code>
      <b>{rule}</b>
    </li>
  );
}

function Translated(): VNode {
  const branch = moves.value;
  const { value: view, error } = useQuery([branch], () => ask("combinators", branch));
  if (!view) return <Problem>{error}</Problem>;
  const makeCurrent = (): void => {
    edit(`${editorText.peek().trimEnd()}\n\n${view.term}`);
    chooseTerm(null);
  };
  return (
    <>
      <p>Three rules remove each λ, the innermost first. The first that fits is taken.</p>
      <dl class="rules">
        <dt>I</dt>
        <dd>λx. x becomes I</dd>
        <dt>K</dt>
        <dd>λx. M becomes K M, if x is not free in M</dd>
        <dt>S</dt>
        <dd>λx. M N becomes S (λx. M) (λx. N)</dd>
      </dl>
      <div class="row">
        <Button onClick={makeCurrent} disabled={view.lines.length === 1}>
          Make it the current term
        </Button>
        {view.isAbridged && <span class="status">Lines before the last are left out.</span>}
      </div>
      <ol class="translation">
        {view.lines.map((line, at) => (
          <Line key={at} line={line} />
        ))}
      </ol>
    </>
  );
}

export function View(): VNode {
  const steps = useSteps();
  const [branch, { typePicture }] = [moves.value, work.value.selection];
  const { value: view, error } = useQuery([branch], () => ask("types", branch));
  const choice = (
    <Choice
      label="Kind of picture"
      options={named(TYPE_PICTURES)}
      value={typePicture}
      onChange={(to) => select({ typePicture: to })}
    />
  );
  const picture =
    typePicture === "derivation" ? (
      <Derived claim={{ about: "typing" }} tools={choice} />
    ) : (
      <>
        <div class="row tools">{choice}</div>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it */}
        <section class="typing" aria-label="Typing" tabIndex={0}>
          {typePicture === "inference" ? <Inferred /> : <Translated />}
        </section>
      </>
    );
  return (
    <Panes
      about="The most general simple type of the term. After a step it still has that type, and perhaps a more general one."
      picture={picture}
    >
      <StepList steps={steps} />
      <Problem>{error}</Problem>
      {view && (
        <div class="principal" role="status" data-testid="type">
          <p>
            <b class={`badge ${view.principal ? "right" : "wrong"}`}>{view.principal ? "type" : "no type"}</b>{" "}
            <code>{view.principal}</code>
          </p>
          {view.context && (
            <p>
              if <code>{view.context}</code>
            </p>
          )}
          {view.remarks.map((remark) => (
            <p key={remark}>{remark}</p>
          ))}
        </div>
      )}
      {view && typePicture === "derivation" && <Pointable term={view.term} />}
    </Panes>
  );
}
