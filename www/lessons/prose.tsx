// A lesson's text. Only the markup that is listed here becomes elements, and all else stays text.

import { Lexer, Marked, type MarkedToken, type Token, type TokenizerExtension, type Tokens } from "marked";
import type { ComponentChildren, VNode } from "preact";
import { Formula } from "./formula";

/** So many characters of a term fit on a line of a phone. */
const PHONE_COLUMNS = 32;

function Code({ text }: { text: string }): VNode {
  return <code class={text.length > PHONE_COLUMNS ? "long" : undefined}>{text}</code>;
}

/** Backticks set a term, and a line end stays one. This is all that version 1 and the engine's messages have. */
export function WithTerms({ text }: { text: string }): VNode {
  return <>{text.split("`").map((part, at) => (at % 2 === 1 ? <Code key={at} text={part} /> : part))}</>;
}

const isSafe = (address: string): boolean => /^(https?:\/\/|mailto:|\?)/i.test(address);

interface FormulaToken {
  type: "formula";
  raw: string;
  tex: string;
  isDisplayed: boolean;
}

function formulaAt(pattern: RegExp, text: string): FormulaToken | undefined {
  const [raw, tex = ""] = pattern.exec(text) ?? [];
  return raw ? { type: "formula", raw, tex, isDisplayed: raw.startsWith("$$") } : undefined;
}

const DISPLAYED = /^\$\$([^$]+)\$\$/;
/** As in Pandoc, no space stands just inside a dollar and no digit after the last, so that prices stay text. */
const IN_LINE = /^\$(?!\s)([^$`]*[^$`\s])\$(?!\d)/;

const FORMULAS: TokenizerExtension[] = [
  { name: "formula", level: "block", tokenizer: (text) => formulaAt(DISPLAYED, text) },
  {
    name: "formula",
    level: "inline",
    start: (text) => text.indexOf("$"),
    tokenizer: (text) => formulaAt(DISPLAYED, text) ?? formulaAt(IN_LINE, text),
  },
];

function Table({ table: { header, rows } }: { table: Tokens.Table }): VNode {
  const row = (cells: Tokens.TableCell[], Cell: "th" | "td"): VNode => (
    <tr>
      {cells.map(({ tokens, align }, at) => (
        <Cell key={at} style={{ textAlign: align }}>
          {render(tokens)}
        </Cell>
      ))}
    </tr>
  );
  return (
    <table>
      <thead>{row(header, "th")}</thead>
      <tbody>{rows.map((cells) => row(cells, "td"))}</tbody>
    </table>
  );
}

function render(tokens: Token[]): ComponentChildren {
  return (tokens as (MarkedToken | FormulaToken)[]).map((token, at) => {
    switch (token.type) {
      case "formula":
        return <Formula key={at} tex={token.tex} isDisplayed={token.isDisplayed} />;
      case "table":
        return <Table key={at} table={token} />;
      case "blockquote":
        return <blockquote key={at}>{render(token.tokens)}</blockquote>;
      case "code":
        return <pre key={at}>{token.text}</pre>;
      case "paragraph":
        return <p key={at}>{render(token.tokens)}</p>;
      case "list": {
        const items = token.items.map((item, nth) => <li key={nth}>{render(item.tokens)}</li>);
        return token.ordered ? (
          <ol key={at} start={Number(token.start)}>
            {items}
          </ol>
        ) : (
          <ul key={at}>{items}</ul>
        );
      }
      case "strong":
        return <strong key={at}>{render(token.tokens)}</strong>;
      case "em":
        return <em key={at}>{render(token.tokens)}</em>;
      case "codespan":
        return <Code key={at} text={token.text} />;
      case "link":
        return isSafe(token.href) ? (
          <a key={at} href={token.href} target="_blank" rel="noreferrer">
            {render(token.tokens)}
          </a>
        ) : (
          token.raw
        );
      case "text":
        return token.tokens ? render(token.tokens) : token.text;
      case "escape":
        return token.text;
      default:
        return token.raw;
    }
  });
}

/** Markup is nested by recursion, so a longer paragraph has only its terms set. */
const LONGEST_MARKED = 3_000;

const FENCE = /^```[^`\n]*\n/;
const OF_VERSION_2 = ["paragraph", "list", "space"];
const OF_VERSION_3 = [...OF_VERSION_2, "formula", "table", "blockquote", "code"];
const forSlides = new Marked({ gfm: true, extensions: FORMULAS });

export function formulasIn(text: string): FormulaToken[] {
  const found: FormulaToken[] = [];
  if (text.length > LONGEST_MARKED) return found;
  forSlides.walkTokens(
    forSlides.lexer(text),
    (token) => void (token.type === "formula" && found.push(token as FormulaToken)),
  );
  return found;
}

export function Prose({ text, version }: { text: string; version: number }): ComponentChildren {
  const isCode = version > 2 && FENCE.test(text);
  if (version === 1 || (text.length > LONGEST_MARKED && !isCode))
    return (
      <p>
        <WithTerms text={text} />
      </p>
    );
  const [options, known] = version > 2 ? [forSlides.defaults, OF_VERSION_3] : [{ gfm: false }, OF_VERSION_2];
  const tokens = Lexer.lex(text, options);
  return tokens.every(({ type }) => known.includes(type)) ? (
    render(tokens)
  ) : (
    <p>{render(Lexer.lexInline(text, options))}</p>
  );
}
