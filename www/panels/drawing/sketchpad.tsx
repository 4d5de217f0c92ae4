// A reduction graph that is drawn by hand: pick a redex, and say whether its result is new or which term it is.

import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { DrawingView, EdgeRequest, Extended } from "../../../pkg/lambda_diamond.js";
import { Canvas } from "../../canvas/canvas";
import { Button, Item, Menu, Problem } from "../../parts/controls";
import { Term } from "../../parts/term";
import { TermInput } from "../../parts/term-input";
import { describe } from "../../platform/messages";
import { ACCENT } from "../../platform/palette";
import type { Cue } from "../../state/motion";
import "./style.css";

export interface SketchpadProps {
  /** With the text that it was drawn from. */
  view: (DrawingView & { text: string }) | undefined;
  error: string | undefined;
  isFresh: boolean;
  cue?: Cue | undefined;
  /** Where verdicts are withheld, the result of a step is not filled in. */
  mustWrite: boolean;
  extend: (edge: Omit<EdgeRequest, "pad">) => Promise<Extended>;
  onNode: (node: number) => void;
  onChange: (text: string) => void;
  /** Further buttons. */
  children?: ComponentChildren;
  frame: (controls: VNode, picture: VNode) => VNode;
}

/** What has been picked or said at one node of one drawing. It goes when either changes. */
interface Pending {
  place: string;
  redex?: string;
  message?: string;
}

export function Sketchpad(props: SketchpadProps): VNode {
  const { view, error, isFresh, cue, mustWrite, extend, onNode, onChange, children, frame } = props;
  const [pending, setPending] = useState<Pending>();
  const [typed, setTyped] = useState("");
  const place = JSON.stringify([view?.text, view?.terms.length, view?.at]);
  const { redex, message } = pending?.place === place ? pending : ({} as Partial<Pending>);

  async function addEdge(to?: number): Promise<void> {
    if (!view || !isFresh || redex === undefined) return;
    const edge = { from: view.at, redex, typed, ...(to === undefined ? {} : { to }) };
    const { text, message } = await extend(edge).catch((reason) => ({ text: undefined, message: describe(reason) }));
    setPending(text === undefined ? { place, redex, message } : { place, message });
    if (text === undefined) return;
    setTyped("");
    onChange(text);
  }
  const choose = (node: number): unknown => (redex === undefined ? onNode(node) : addEdge(node));
  const terms = (): ComponentChildren =>
    view?.terms.map((text, node) => (
      <Item key={node} onClick={() => choose(node)}>
        {text}
      </Item>
    ));
  const submit = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    void addEdge();
  };
  const question = (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears Enter in its field
    <div class="row" onKeyDown={submit}>
      <Button kind="primary" onClick={() => addEdge()} isOnce>
        It is new
      </Button>
      <Menu label="I have it">{terms}</Menu>
      <TermInput label="Result" hint={mustWrite ? undefined : "if you like"} value={typed} onChange={setTyped} />
    </div>
  );
  const undone = view?.undone;
  const actions = (
    <div class="row">
      <Menu label="Go to a term">{terms}</Menu>
      <Button kind="quiet" onClick={() => isFresh && undone !== undefined && onChange(undone)} disabled={!undone}>
        Undo
      </Button>
      {children}
    </div>
  );
  const prompt =
    redex !== undefined
      ? "Is the result of this step new? If you have it already, click it in the picture."
      : view?.term.redexes.length === 0
        ? "This term has no redex. Click another term in the picture."
        : "Click a redex, or another term in the picture.";
  const controls = (
    <div class="sketchpad">
      {view && (
        <Term
          term={view.term}
          label="The term at hand"
          numbers="position"
          chosen={redex === undefined ? [] : [redex]}
          onPick={(path) => setPending(path === redex ? { place } : { place, redex: path })}
        />
      )}
      {redex === undefined ? actions : question}
      <p class={message || view?.verdict ? "verdict" : "status"} role="status" data-testid="drawing-standing">
        {message || (redex === undefined && view?.verdict) || prompt}
      </p>
      <Problem>{error}</Problem>
    </div>
  );
  const lit = view?.overlooked ?? (view?.isFinished ? undefined : view?.at);
  const picture = (
    <Canvas
      picture={view?.picture}
      subject={view?.terms[0] ?? ""}
      cue={cue}
      marks={lit === undefined ? [] : [2 * lit, ACCENT, 0]}
      onSpot={({ item }) => isFresh && choose(item / 2)}
    />
  );
  return frame(controls, picture);
}
