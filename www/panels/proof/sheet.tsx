// A case of a general proof, line by line, with its instance beside it. Pointing at a letter lights its terms.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { LemmaPlace, LinePiece, ProofRow, ProofSheet } from "../../../pkg/lambda_diamond.js";
import { Words } from "../../parts/prose";
import { select } from "../../state/store";

/** A lemma opens its proof. A rule or a definition unfolds where it stands. */
function Reason({ row: { reason, grounds }, lemmas }: { row: ProofRow; lemmas: LemmaPlace[] }): VNode {
  const lemma = lemmas.find(({ name }) => name === reason.split(",")[0]);
  if (lemma) {
    return (
      <>
        <button type="button" class="link" onClick={() => select({ openedBeats: lemma.opened, beat: lemma.at })}>
          {lemma.name}
        </button>
        {reason.slice(lemma.name.length)}
      </>
    );
  }
  if (grounds.length === 0) return <>{reason}</>;
  return (
    <details key={reason}>
      <summary>{reason}</summary>
      {grounds.map((clause, nth) => (
        <p key={nth}>
          <Words text={clause} />
        </p>
      ))}
    </details>
  );
}

export function Sheet({ sheet, lemmas = [] }: { sheet: ProofSheet; lemmas?: LemmaPlace[] }): VNode {
  const { claim, rows, instanceHeading, standing } = sheet;
  const [lit, setLit] = useState<string[]>([]);
  const piece = ({ text, isWords, letters }: LinePiece, at: number): VNode =>
    isWords ? (
      <span key={at}>{text}</span>
    ) : (
      <code
        key={at}
        class={letters.some((letter) => lit.includes(letter)) ? "lit" : undefined}
        onPointerEnter={() => setLit(letters)}
        onPointerLeave={({ pointerType }) => pointerType === "mouse" && setLit([])}
      >
        {text}
      </code>
    );
  const row = (line: ProofRow, at: number): VNode => (
    <tr key={at} class={line.isRefused ? "refused" : undefined}>
      <td>{line.number}</td>
      <td>{line.general.map(piece)}</td>
      <td class="reason">
        <Reason row={line} lemmas={lemmas} />
        {line.isRefused && ": this no longer follows"}
      </td>
      {instanceHeading && <td class="instance">{line.instance.map(piece)}</td>}
    </tr>
  );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it
    <section class="proof-sheet" aria-label="The general proof" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th colSpan={3}>
              <Words text={claim} />
            </th>
            {instanceHeading && <th class="instance">{instanceHeading}</th>}
          </tr>
        </thead>
        <tbody>{rows.map(row)}</tbody>
      </table>
      <p class="standing-of-proof">{standing}</p>
    </section>
  );
}
