// Renders the engine's prose: a lesson's text, or a caption.

import type { ComponentChildren, VNode } from "preact";
import type { Alignment, Block, Prose as Blocks, Caption, Inline } from "../../pkg/lambda_diamond.js";
import { Formula } from "./formula";

/** So many characters of a term fit on a line of a phone. */
const PHONE_COLUMNS = 32;

function Quoted({ text }: { text: string }): VNode {
  const looks = [text.length > PHONE_COLUMNS && "long", text.startsWith("cdev") && "set-u"].filter(Boolean);
  return <code class={looks.join(" ") || undefined}>{text}</code>;
}

function inline(part: Inline, at: number): ComponentChildren {
  if ("text" in part) return part.text;
  if ("term" in part) return <Quoted key={at} text={part.term} />;
  if ("formula" in part) return <Formula key={at} tex={part.formula} isDisplayed={false} />;
  if ("displayedFormula" in part) return <Formula key={at} tex={part.displayedFormula} isDisplayed />;
  if ("emphasis" in part) return <em key={at}>{part.emphasis.map(inline)}</em>;
  if ("strong" in part) return <strong key={at}>{part.strong.map(inline)}</strong>;
  const [address, words] = part.link;
  return (
    <a key={at} href={address} target="_blank" rel="noreferrer">
      {words.map(inline)}
    </a>
  );
}

export function Words({ text = [] }: { text: Caption | undefined }): VNode {
  return <>{text.map(inline)}</>;
}

function Table({ columns, rows: [headings = [], ...rows] }: { columns: Alignment[]; rows: Caption[][] }): VNode {
  const row = (cells: Caption[], Cell: "th" | "td"): VNode => (
    <tr>
      {cells.map((words, at) => (
        <Cell key={at} style={columns[at] === "unset" ? undefined : { textAlign: columns[at] }}>
          {words.map(inline)}
        </Cell>
      ))}
    </tr>
  );
  return (
    <table>
      <thead>{row(headings, "th")}</thead>
      <tbody>{rows.map((cells) => row(cells, "td"))}</tbody>
    </table>
  );
}

function block(part: Block, at: number, shownItems = Infinity): ComponentChildren {
  if ("paragraph" in part) return <p key={at}>{part.paragraph.map(inline)}</p>;
  if ("bare" in part) return <Words key={at} text={part.bare} />;
  if ("code" in part) return <pre key={at}>{part.code}</pre>;
  if ("quote" in part)
    return (
      <blockquote key={at}>
        <Prose text={part.quote} />
      </blockquote>
    );
  if ("table" in part) return <Table key={at} columns={part.table[0]} rows={part.table[1]} />;
  const [first, contents] = part.list;
  const items = contents.map((item, nth) => (
    <li key={nth} class={nth < shownItems ? undefined : "to-come"}>
      <Prose text={item} />
    </li>
  ));
  return first === undefined ? (
    <ul key={at}>{items}</ul>
  ) : (
    <ol key={at} start={first}>
      {items}
    </ol>
  );
}

export function Prose({ text = [] }: { text: Blocks | undefined }): VNode {
  return <>{text.map((part, at) => block(part, at))}</>;
}

/** Each item of a list is a point, and so is any other block. */
export const countPoints = (text: Blocks): number =>
  text.reduce((sum, part) => sum + ("list" in part ? part.list[1].length : 1), 0);

/** The points that are still to come keep their room, so that nothing moves when they do. */
export function Points({ text, toCome }: { text: Blocks; toCome: number }): VNode {
  const shown = countPoints(text) - toCome;
  const point = (part: Block, at: number): VNode => {
    const own = shown - countPoints(text.slice(0, at));
    return (
      <div key={at} class={own > 0 ? "point" : "point to-come"}>
        {block(part, at, own)}
      </div>
    );
  };
  return <>{text.map(point)}</>;
}
