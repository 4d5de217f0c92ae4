// Where a long term breaks into blocks. The browser skips those out of sight, which keeps a step quick.

const SHORTEST = 120;
const LONGEST = 240;

/** After the space that is inside the fewest brackets, among those that make a block of a good length. */
function nextBreak(text: string, start: number): number | undefined {
  let [depth, least, found] = [0, Number.POSITIVE_INFINITY, -1];
  for (let at = start + SHORTEST; at < start + LONGEST; at++) {
    depth += text[at] === "(" ? 1 : text[at] === ")" ? -1 : 0;
    if (text[at] === " " && depth <= least) [least, found] = [depth, at];
  }
  return found < 0 ? undefined : found + 1;
}

/** The starts of the blocks after the first. They stay where the text has not changed since `before`. */
export function findBreaks(text: string, before: { text: string; breaks: number[] }): number[] {
  if (text.length <= 2 * LONGEST) return [];
  const shared = Math.min(text.length, before.text.length);
  let [prefix, suffix] = [0, 0];
  while (prefix < shared && text[prefix] === before.text[prefix]) prefix++;
  while (prefix + suffix < shared && text.at(-1 - suffix) === before.text.at(-1 - suffix)) suffix++;
  const kept = before.breaks.flatMap((at) => {
    if (at < prefix) return at;
    return at > before.text.length - suffix ? at + text.length - before.text.length : [];
  });
  const breaks: number[] = [];
  for (const end of [...kept, text.length]) {
    let start: number | undefined = breaks.at(-1) ?? 0;
    while (start !== undefined && end - start > SHORTEST + LONGEST) {
      start = nextBreak(text, start);
      if (start !== undefined) breaks.push(start);
    }
    breaks.push(end);
  }
  return breaks.slice(0, -1);
}
