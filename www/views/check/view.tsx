// The Check view: a verdict on each step that is written in the editor.

import type { VNode } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import type { ChainVerdict, CheckView, ShownChain, ShownGraph, ShownLink, Span } from "../../../pkg/lambda_diamond.js";
import { ShowExample } from "../../panels/panes";
import { Button, Problem } from "../../parts/controls";
import { counted } from "../../platform/messages";
import { useDrawing } from "../../state/beats";
import { useQuery } from "../../state/query";
import { chooseTerm, faults, isOutOfDate } from "../../state/reading";
import type { Selection } from "../../state/selection";
import { ask, goTo, inTurn, select, showView } from "../../state/store";
import { Claim } from "./claim";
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

function openIn(view: string, term: number, choices: Partial<Selection>): void {
  chooseTerm(term);
  void inTurn(async () => {
    showView(view);
    select(choices);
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

function Steps({ text, chain }: { text: string; chain: ShownChain }): VNode {
  return (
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
  );
}

function Chain({ text, chain }: { text: string; chain: ShownChain }): VNode {
  const witness = { sides: "steps", conversion: true, proof: false, tile: 0 } as const;
  return (
    <article class="chain" data-verdict={chain.verdict}>
      {chain.name && <h2>{chain.name}</h2>}
      <Steps text={text} chain={chain} />
      {chain.verdict === "right" && chain.isConversion && (
        <Button kind="chip" onClick={() => openIn("church-rosser", chain.term, witness)}>
          Show the common reduct
        </Button>
      )}
      {chain.verdict === "right" && !chain.isConversion && chain.moves.length > 0 && (
        <Button kind="chip" onClick={() => openAsHistory(chain)}>
          Open in Reduce
        </Button>
      )}
    </article>
  );
}

function Graph({ text, graph }: { text: string; graph: ShownGraph }): VNode {
  return (
    <article class="chain" data-verdict={graph.verdict}>
      <h2>A graph</h2>
      {graph.chains.map((chain, at) => (
        <Steps key={at} text={text} chain={chain} />
      ))}
      {graph.message && <p>{graph.message}</p>}
      <Button kind="chip" onClick={() => openIn("reduce", graph.term, { wholeGraph: null, picture: "graph" })}>
        Show the drawing
      </Button>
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
function summaryOf({ chains, graphs, claims, derivations }: CheckView): string {
  if (chains.length + graphs.length + claims.length + derivations.length === 0) return "There is no chain yet.";
  const kinds: [string, ChainVerdict[]][] = [
    ["chain", chains.map(({ verdict }) => verdict)],
    ["graph", graphs.map(({ verdict }) => verdict)],
    ["derivation", derivations.length > 1 ? derivations.map(([, verdict]) => verdict) : []],
  ];
  return kinds.flatMap(([noun, verdicts]) => (verdicts.length > 0 ? summarize(noun, verdicts) : [])).join(" ");
}

export function View(): VNode {
  const { value, error } = useQuery([], () => ask("check", undefined));
  const showExample = useContext(ShowExample);
  const [ofDerivation, setOfDerivation] = useState<Faults>();
  const { derivations = [], claims = [] } = value ?? {};
  // Each beat of a talk tells what the search has found for one more claim.
  const beats = ["The class hunts", ...claims.map(() => "What the search has found")];
  const revealed = useDrawing(beats, claims.length > 0) ?? claims.length;
  useEffect(() => {
    const chains = value ? [...value.chains, ...value.graphs.flatMap((graph) => graph.chains)] : [];
    const wrong = chains.flatMap(({ steps }) => steps).filter(({ verdict }) => verdict === "wrong");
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
        <kbd>=</kbd> for convertible. A goal such as <kbd>I c =&gt; ?</kbd> begins a derivation, and <kbd>:claim</kbd> a
        claim about all terms.{" "}
        <button type="button" class="link" onClick={showExample}>
          Show an example
        </button>
      </p>
      <Problem>{error}</Problem>
      <p class="verdict" role="status">
        {value && !isOutOfDate.value && summaryOf(value)}
      </p>
      {derivations.length > 0 && <Derivations derivations={derivations} onFaults={setOfDerivation} />}
      {claims.map((claim, nth) => (
        <Claim key={`${nth} ${nth < revealed}`} claim={claim} nth={nth} isHeldBack={nth >= revealed} />
      ))}
      {value?.graphs.map((graph, at) => (
        <Graph key={at} text={value.text} graph={graph} />
      ))}
      {value?.chains.map((chain, at) => (
        <Chain key={at} text={value.text} chain={chain} />
      ))}
    </section>
  );
}
