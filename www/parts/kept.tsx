// A line of a menu for something on the shelf.

import type { VNode } from "preact";
import { begunAt, discard } from "../state/shelf";
import { Button, Item } from "./controls";

export function Kept({ shelfKey, name, onOpen }: { shelfKey: string; name: string; onOpen: () => unknown }): VNode {
  return (
    <div class="kept">
      <Item onClick={onOpen}>
        {name} <small>{begunAt(shelfKey).toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" })}</small>
      </Item>
      <Button kind="quiet" label={`Delete ${name}`} onClick={() => discard(shelfKey)}>
        ×
      </Button>
    </div>
  );
}
