// The decks in this browser.

import type { VNode } from "preact";
import { Item } from "../parts/controls";
import { Kept } from "../parts/kept";
import { counted } from "../platform/messages";
import { unshelve } from "../state/shelf";
import { openDeck } from "./state";
import { newDeck, splitDeck, titleIn } from "./text";

const nameOf = (text: string): string => `${titleIn(text)}, ${counted(splitDeck(text).slides.length, "slide")}`;

export function Decks(): VNode {
  return (
    <>
      <Kept kind="deck" nameOf={nameOf} onOpen={(key) => openDeck({ text: unshelve(key) ?? "", at: 0 }, key)} />
      <Item onClick={() => openDeck({ text: newDeck(), at: 0 })}>A new deck or sheet</Item>
    </>
  );
}
