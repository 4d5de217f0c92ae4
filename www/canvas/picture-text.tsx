// A picture as a list, for a keyboard and a screen reader.

import type { VNode } from "preact";
import type { Picture, Spot } from "../../pkg/lambda_diamond.js";
import { MAX_LISTED } from "../platform/limits";

interface PictureTextProps {
  picture: Picture;
  onChoose: (item: number) => void;
  onPoint: (item: number | undefined) => void;
}

export function PictureText({ picture, onChoose, onPoint }: PictureTextProps): VNode {
  const line = ({ item, text, steps }: Spot, at: number): VNode => (
    <li key={at}>
      {steps ? (
        <button
          type="button"
          class="item"
          data-item={item}
          onClick={() => onChoose(item)}
          onFocus={() => onPoint(item)}
          onBlur={() => onPoint(undefined)}
        >
          {text}
        </button>
      ) : (
        text
      )}
    </li>
  );
  const listed = picture.spots.filter(({ text }) => text).slice(0, MAX_LISTED);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it
    <section class="spots" aria-label="The picture as text" tabIndex={0}>
      <p>{picture.summary}</p>
      <ul>{listed.map(line)}</ul>
    </section>
  );
}
