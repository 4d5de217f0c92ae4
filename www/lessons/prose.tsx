// A lesson's text. Only the markup that is listed here becomes elements, and all else stays text.

import { Lexer, type MarkedToken, type Token } from "marked";
import type { ComponentChildren, VNode } from "preact";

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

function render(tokens: Token[]): ComponentChildren {
  return (tokens as MarkedToken[]).map((token, at) => {
    switch (token.type) {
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

export function Prose({ text, version }: { text: string; version: number }): ComponentChildren {
  if (version === 1 || text.length > LONGEST_MARKED)
    return (
      <p>
        <WithTerms text={text} />
      </p>
    );
  const tokens = Lexer.lex(text, { gfm: false });
  const isKnown = tokens.every(({ type }) => ["paragraph", "list", "space"].includes(type));
  return isKnown ? render(tokens) : <p>{render(Lexer.lexInline(text, { gfm: false }))}</p>;
}
