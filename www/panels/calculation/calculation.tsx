// A calculation on the current term, line by line: one, or two side by side.

import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { CalculationRequest, Domain, ShownTable, Topic } from "../../../pkg/lambda_diamond.js";
import { Button, Problem } from "../../parts/controls";
import { copy } from "../../parts/dialog";
import { Player } from "../../parts/player";
import { Words } from "../../parts/prose";
import { TermInput } from "../../parts/term-input";
import { complain } from "../../platform/messages";
import { isPresenting } from "../../platform/presenting";
import { useQuery } from "../../state/query";
import { ask, moves, select, work } from "../../state/store";
import type { Work } from "../../state/work";
import { FROM_THE_START } from "./fields";
import { Lines } from "./lines";

const lineOf = ({ selection }: Work): number => selection.line ?? (isPresenting.value ? 0 : Number.POSITIVE_INFINITY);

function Table({ table: { heads, rows } }: { table: ShownTable }): VNode {
  const cells = (texts: string[], Cell: "th" | "td"): VNode[] =>
    texts.map((text, at) => (
      <Cell key={at}>
        <code>{text}</code>
      </Cell>
    ));
  return (
    <table class="function-table" aria-label="The table: each argument, and its result">
      <thead>
        <tr>{cells(heads, "th")}</tr>
      </thead>
      <tbody>
        {rows.map(([texts, differs], at) => (
          <tr key={at} class={differs ? "differs" : undefined}>
            {cells(texts, "td")}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Square({ corners: [term, substituted, encoded, both] }: { corners: string[] }): VNode {
  const arrow = (sign: string, name: string): VNode => (
    <span class="status">
      {sign} {name}
    </span>
  );
  return (
    <div class="commuting" data-testid="square">
      <code>{term}</code> {arrow("→", "substitute")} <code>{substituted}</code>
      {arrow("↓", "enc")} <span /> {arrow("↓", "enc")}
      <code>{encoded}</code> {arrow("→", "substitute")} <code>{both}</code>
    </div>
  );
}

interface CalculationProps {
  topic: Topic;
  domain?: Domain;
  /** A term whose table stands beside that of the current one. */
  other?: string;
  /** What the field for its operands is called, if it takes any. */
  takes: string | undefined;
  /** Where the selection keeps those. Blank is the view's own suggestion. */
  field: "valuation" | "operands";
  tools: ComponentChildren;
}

export function Calculation({ topic, domain = "closures", other = "", takes, field, tools }: CalculationProps): VNode {
  const { [field]: given, strides, line } = work.value.selection;
  const request: CalculationRequest = { moves: moves.value, topic, domain, given, other, strides };
  const { value: view, error } = useQuery([request], () => ask("calculation", request));
  const last = Math.max(0, ...(view?.calculations.map((lines) => lines.length - 1) ?? []));
  const at = Math.min(lineOf(work.value), last);

  const sheet = useRef<HTMLElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the line at hand is the last on the sheet
  useLayoutEffect(() => {
    const [page, end] = [sheet.current, sheet.current?.querySelector(".outcome")];
    if (!page || !end) return;
    const isFollowed = line !== null || isPresenting.peek();
    const below = end.getBoundingClientRect().bottom - page.getBoundingClientRect().bottom;
    page.scrollTop = isFollowed ? page.scrollTop + below : 0;
  }, [at, line, view]);

  const toggle = (nth: number, first: number): void => {
    const others = strides.filter((stride) => stride.join() !== [nth, first].join());
    select({ strides: others.length < strides.length ? others : [...strides, [nth, first]] });
  };
  const copyLatex = (): Promise<void> =>
    ask("calculationAsLatex", request).then((latex) => copy(latex, "The LaTeX"), complain);
  return (
    <>
      <div class="row tools">
        {tools}
        <Player
          noun="line"
          playLabel="Play"
          beats={0}
          at={lineOf}
          last={last}
          onChange={(to) => select({ line: to })}
        />
        <Button kind="quiet" label="Copy the calculation as LaTeX" onClick={copyLatex} disabled={!view}>
          LaTeX
        </Button>
      </div>
      <div class="premise">
        <p class="statement" title={view && `In the paper: ${view.source}`}>
          <Words text={view?.statement} />
        </p>
        {takes && (
          <TermInput
            label={takes}
            hint={view?.given || (view && "The term has no free variable")}
            value={given}
            onChange={(text) => select({ [field]: text, ...FROM_THE_START })}
          />
        )}
        <Problem>{error}</Problem>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it */}
      <section ref={sheet} class="calculation" aria-label="The calculation" tabIndex={0}>
        {view && view.square.length > 0 && <Square corners={view.square} />}
        <div class="columns">
          {view?.calculations.map((lines, nth) => (
            <Lines key={nth} lines={lines.slice(0, at + 1)} onStride={(first) => toggle(nth, first)} />
          ))}
          {at === last && view?.table && <Table table={view.table} />}
        </div>
        <div class="outcome" />
      </section>
      <p class="verdict conclusion" role="status">
        {at === last && <Words text={view?.verdict} />}
      </p>
    </>
  );
}
