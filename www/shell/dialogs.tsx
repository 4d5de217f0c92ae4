// The keys, the licences and the QR code.

import type { VNode } from "preact";
import { joinDeck, readSlide, splitDeck, writeSlide } from "../decks/text";
import { openPage, reading } from "../lessons/state";
import { Button } from "../parts/controls";
import { dialog } from "../parts/dialog";
import { QrCode } from "../parts/qr";
import { MAX_QR_BYTES } from "../platform/limits";
import { showDoor } from "../room/panel";
import { code } from "../room/polls";
import { lessonLink, workLink } from "../state/link";
import { work } from "../state/store";

const KEYS = [
  ["1 to 9", "Pick the redex with that number"],
  ["→  PageDown", "Next: a step, a tile, a stage or a beat, and in Present mode then a slide"],
  ["←  PageUp", "Back"],
  ["T  F", "In the graph: point at the next tile beside your path, and flip it"],
  ["W", "In the graph: take the step that is pointed at, and show why it is one"],
  ["[  ]", "The previous or the next view"],
  ["A", "Add the screen to your deck, as a slide"],
  ["P", "Start or end Present mode"],
  ["D  R", "In Present mode: a detour to a term that you type, and the return from it"],
  ["B  .  N  Home", "In Present mode: blank the screen (B or .), open the notes, go to the start"],
  ["I  H  U", "In Present mode: take up or put down the pen (I) or the highlighter, and undo a stroke"],
  ["O", "Open the room, and show how phones join it"],
  ["Q", "A QR code of what is on the screen. Of a question, it has the question"],
  ["Tab, Enter", "Reach and press anything, redexes included"],
  ["Arrows  +  −  0", "In a picture: pan, zoom and fit. In Present mode and in an embed, pan with Shift"],
  ["\\", "In the editor: λ"],
  ["?", "This list"],
];

/** The single file has them inside it, and the hosted site has them beside it. */
async function showLicences(): Promise<void> {
  const text = document.getElementById("licences")?.textContent ?? (await (await fetch("licences.txt")).text());
  dialog.value = { title: "Licences", content: <textarea readOnly aria-label="Licences" rows={20} value={text} /> };
}

export function showKeys(): void {
  const rows = KEYS.map(([keys, action]) => (
    <div key={keys}>
      <dt>{keys}</dt>
      <dd>{action}</dd>
    </div>
  ));
  dialog.value = {
    title: "Keys",
    content: (
      <>
        <dl class="keys">{rows}</dl>
        <p>PageDown and PageUp, and with them Space, ↓ and ↑, do this only in Present mode and in an embed.</p>
        <Button kind="quiet" onClick={showLicences}>
          Licences
        </Button>
      </>
    ),
  };
}

function Link({ link }: { link: string }): VNode {
  if (link.length > MAX_QR_BYTES)
    return <p>This work is too large for a QR code. Clear the history, or share the link.</p>;
  const isLocal = location.protocol === "file:" || ["localhost", "127.0.0.1"].includes(location.hostname);
  return (
    <>
      <QrCode link={link} />
      {isLocal && <p>This page is on your own computer, so phones cannot reach it. Present from a hosted copy.</p>}
    </>
  );
}

/** The slide alone and without its notes, if it asks something. Its work would give the answer away. */
function linkToQuestion(): string | undefined {
  const [now, page] = [reading.peek(), openPage.peek()];
  if (!now || !page || !(page.prediction || page.problem)) return undefined;
  const { head, slides } = splitDeck(now.lesson.text);
  const own = [page.partOf, now.at].flatMap((at) => slides[at ?? -1] ?? []);
  return lessonLink(joinDeck({ head, slides: own.map((text) => writeSlide({ ...readSlide(text), notes: "" })) }));
}

export function showQrCode(): void {
  if (code.peek()) showDoor();
  else
    dialog.value = {
      title: "Open this on your phone",
      content: <Link link={linkToQuestion() ?? workLink(work.peek())} />,
    };
}
