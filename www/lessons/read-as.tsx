// How a typed answer is read, with all its brackets.

import type { VNode } from "preact";
import { askAbout } from "../engine/session";
import { type Basis, CURRENT_EDITION, paceOf, sourceOf } from "../state/work";
import { useAnswer } from "./asking";

/** A longer one is no help. */
const LONGEST = 160;

export function ReadAs({ basis, text }: { basis: Basis; text: string }): VNode {
  const { value: read, error } = useAnswer([text], async () => {
    // A definition is no term, and the question's own term must not stand in for one.
    if (text.trim() === "" || /=|->|→/.test(text)) return undefined;
    const settings = { ...basis.settings, brackets: true, edition: CURRENT_EDITION } as const;
    const source = sourceOf({ document: `${basis.document}\n\n${text.trim()}`, term: null, settings });
    const { errors } = await askAbout(source, "outline", undefined);
    if (errors.length > 0) return undefined;
    return (await askAbout(source, "steps", { moves: [], pace: paceOf(settings), maxRows: 0 })).current.text;
  });
  return (
    <p class="status read-as" data-testid="read-as">
      {read && !error && read.length <= LONGEST && (
        <>
          This is read as <code>{read}</code>
        </>
      )}
    </p>
  );
}
