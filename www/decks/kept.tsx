// The decks in this browser.

import type { VNode } from "preact";
import { Item } from "../parts/controls";
import { Kept } from "../parts/kept";
import { counted } from "../platform/messages";
import { shelfVersion, shelvedKeys, unshelve } from "../state/shelf";
import { openDeck } from "./state";
import { newDeck, splitDeck, titleIn } from "./text";

export function Decks(): VNode {
  void shelfVersion.value;
  const kept = (key: string): VNode => {
    const text = unshelve(key) ?? "";
    const name = `${titleIn(text)}, ${counted(splitDeck(text).slides.length, "slide")}`;
    return <Kept key={key} shelfKey={key} name={name} onOpen={() => openDeck({ text, at: 0 }, key)} />;
  };
  return (
    <>
      {shelvedKeys("deck").map(kept)}
      <Item onClick={() => openDeck({ text: newDeck(), at: 0 })}>A new deck or sheet</Item>
    </>
  );
}
