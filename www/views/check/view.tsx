// The Check view: a verdict on each step that is written in the editor.

import type { VNode } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import type { ChainVerdict, CheckView, ShownChain, ShownLink, Span } from "../../../pkg/lambda_diamond.js";
import { ShowExample } from "../../panels/panes";
import { Button, Problem } from "../../parts/controls";
import { counted } from "../../platform/messages";
import { useQuery } from "../../state/query";
import { chooseTerm, faults, isOutOfDate } from "../../state/reading";
import { ask, goTo, inTurn, showView } from "../../state/store";
import { Derivations, type Faults } from "./derivations";
import "./style.css";

const SIGNS: Record<ChainVerdict, string> = { right: "✓", wrong: "✗", undecided: "?" };

function openAsHistory({ term, moves }: ShownChain): void {
  chooseTerm(term);
  void inTurn(async () => {
    // An Elsa file is checked by name, and the page may be by value or lack η.
    goTo(0, moves.slice(0, await ask("validMoves", moves)));
    showView("reduce");
  });
}

function Remarks({ text, spans }: { text: string; spans: Span[] }): VNode | null {
  if (spans.length === 0) return null;
  return <small class="remark">remark: {spans.map((span) => text.slice(...span)).join(" ")}</small>;
}

function Link({ text, link }: { text: string; link: ShownLink }): VNode {
  const { sign, term, part, verdict, message } = link;
  const [from, to] = part ?? [term[1], term[1]];
  return (
    <li class={verdict}>
      <b role="img" aria-label={verdict}>
        {SIGNS[verdict]}
      </b>
      <code class="sign">{text.slice(...sign)}</code>
      <code>
        {text.slice(term[0], from)}
        {part && <mark>{text.slice(from, to)}</mark>}
        {text.slice(to, term[1])}
        <Remarks text={text} spans={link.remarks} />
      </code>
      {message && <p>{message}</p>}
    </li>
  );
}

function Chain({ text, chain }: { text: string; chain: ShownChain }): VNode {
  return (
    <article class="chain" data-verdict={chain.verdict}>
      {chain.name && <h2>{chain.name}</h2>}
      <ol>
        <li>
          <code class="first">
            {text.slice(...chain.first)}
            <Remarks text={text} spans={chain.remarks} />
          </code>
        </li>
        {chain.steps.map((link, at) => (
          <Link key={at} text={text} link={link} />
        ))}
      </ol>
      {chain.verdict === "right" && chain.moves.length > 0 && (
        <Button kind="chip" onClick={() => openAsHistory(chain)}>
          Open in Reduce
        </Button>
      )}
    </article>
  );
}

function summarize(noun: string, verdicts: ChainVerdict[]): string {
  const count = (verdict: ChainVerdict): number => verdicts.filter((it) => it === verdict).length;
  if (count("right") === verdicts.length)
    return verdicts.length === 1 ? `The ${noun} is right.` : `All ${verdicts.length} ${noun}s are right.`;
  const undecided = count("undecided") > 0 ? `, ${count("undecided")} undecided` : "";
  return `${counted(verdicts.length, noun)}: ${count("right")} right, ${count("wrong")} wrong${undecided}.`;
}

/** A single derivation has its verdict under its tree. */
function summaryOf({ chains, derivations }: CheckView): string {
  if (chains.length + derivations.length === 0) return "There is no chain yet.";
  const ofChains =
    chains.length > 0 &&
    summarize(
      "chain",
      chains.map(({ verdict }) => verdict),
    );
  const ofDerivations =
    derivations.length > 1 &&
    summarize(
      "derivation",
      derivations.map(([, verdict]) => verdict),
    );
  return [ofChains, ofDerivations].filter(Boolean).join(" ");
}

export function View(): VNode {
  const { value, error } = useQuery([], () => ask("check", undefined));
  const showExample = useContext(ShowExample);
  const [ofDerivation, setOfDerivation] = useState<Faults>();
  const { derivations = [] } = value ?? {};
  useEffect(() => {
    const wrong = (value?.chains ?? []).flatMap(({ steps }) => steps).filter(({ verdict }) => verdict === "wrong");
    faults.value = value && {
      text: value.text,
      marks: [
        ...wrong.map(({ part, term, message }) => ({ span: part ?? term, message })),
        ...(ofDerivation?.text === value.text ? ofDerivation.marks : []),
      ],
    };
    return () => {
      faults.value = undefined;
    };
  }, [value, ofDerivation]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it
    <section class="side checking" inert={isOutOfDate.value} aria-label="Verdicts" tabIndex={0}>
      <p class="about">
        Write a term, an arrow and the next term: <kbd>-&gt;</kbd> for one step, <kbd>-&gt;*</kbd> for any number,{" "}
        <kbd>=</kbd> for convertible. A goal such as <kbd>I c =&gt; ?</kbd> begins a derivation.{" "}
        <button type="button" class="link" onClick={showExample}>
          Show an example
        </button>
      </p>
      <Problem>{error}</Problem>
      <p class="verdict" role="status">
        {value && !isOutOfDate.value && summaryOf(value)}
      </p>
      {derivations.length > 0 && <Derivations derivations={derivations} onFaults={setOfDerivation} />}
      {value?.chains.map((chain, at) => (
        <Chain key={at} text={value.text} chain={chain} />
      ))}
    </section>
  );
}
