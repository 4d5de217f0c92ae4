// The lines of a menu for what is on the shelf.

import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { forget, storageRevision } from "../platform/storage";
import { begunAt, type Kind, shelve, shelvedKeys, unshelve } from "../state/shelf";
import { Button, Item } from "./controls";

/** What is deleted keeps its line while the tab is open. So it can be undone, and no other line moves under the pointer. */
const deleted = signal<Record<string, string>>({});

function toggle(key: string): void {
  const { [key]: text, ...others } = deleted.peek();
  deleted.value = text === undefined ? { ...others, [key]: unshelve(key) ?? "" } : others;
  if (text === undefined) forget(key);
  else shelve(key, text);
}

export function listedKeys(kind: Kind): string[] {
  void storageRevision.value;
  const gone = Object.keys(deleted.value).filter((key) => key.startsWith(kind));
  return [...new Set([...shelvedKeys(kind), ...gone])].sort().reverse();
}

interface KeptProps {
  kind: Kind;
  nameOf: (text: string) => string;
  onOpen: (key: string) => unknown;
}

export function Kept({ kind, nameOf, onOpen }: KeptProps): VNode {
  const line = (key: string): VNode => {
    const isDeleted = key in deleted.value;
    const name = nameOf(deleted.value[key] ?? unshelve(key) ?? "");
    const time = begunAt(key).toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" });
    return (
      <div key={key} class="kept">
        {isDeleted ? (
          <s class="item">
            {name} <small>deleted</small>
          </s>
        ) : (
          <Item onClick={() => onOpen(key)}>
            {name} <small>{time}</small>
          </Item>
        )}
        <Button
          kind="quiet"
          isOnce
          label={`${isDeleted ? "Undo: keep" : "Delete"} ${name}`}
          onClick={() => toggle(key)}
        >
          {isDeleted ? "Undo" : "×"}
        </Button>
      </div>
    );
  };
  return <>{listedKeys(kind).map(line)}</>;
}
