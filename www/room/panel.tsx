// The room on the lecturer's page: its door, its corner of the screen, and the beat of what it is asked.

import type { VNode } from "preact";
import { Button, Item, Menu, Problem } from "../parts/controls";
import { dialog } from "../parts/dialog";
import { QrCode } from "../parts/qr";
import { download } from "../platform/files";
import { counted, inform } from "../platform/messages";
import { isPresenting } from "../platform/presenting";
import { outline } from "../state/reading";
import { choice } from "./activities/choice";
import { exercise } from "./activities/exercise";
import { game } from "./activities/game";
import { paths } from "./activities/paths";
import { redex } from "./activities/redex";
import { conductPolls, stage } from "./conduct";
import { canOpenRoom, closeRoom, openRoom, phones, resumeRoom, studentsAddress, trouble } from "./lecturer";
import { activeSubject, askRoom, code, OFFERS, pollOn, polls } from "./polls";
import { relayMark } from "./protocol";
import "./style.css";

export function startRoom(): void {
  conductPolls({ choice, redex, paths, game, exercise, step: exercise, cdev: exercise, counterexample: exercise });
  resumeRoom();
}

/** A spreadsheet must not take a title for a formula. */
const cell = (text: string): string => `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;

function saveCounts(): void {
  const rows = Object.values(polls.peek()).flatMap(({ title, counts }) =>
    counts.map(([answer, count]) => `${cell(title)},${cell(answer)},${count}\n`),
  );
  download("counts.csv", `\ufeffquestion,answer,count\n${rows.join("")}`, "text/csv");
}

function Door(): VNode {
  const address = studentsAddress();
  const close = (): void => {
    closeRoom();
    dialog.value = undefined;
  };
  return (
    <div class="door">
      {code.value && <QrCode link={`${address}#${code.value}`} />}
      <div>
        <p>{address.replace(/^http:\/\//, "")}</p>
        <p class="code" data-testid="room-code">
          {code}
        </p>
        <p data-testid="joined">{phones} joined</p>
        <Problem>{trouble.value}</Problem>
        <div class="row">
          <Button kind="quiet" onClick={saveCounts}>
            Save the counts
          </Button>
          <Button kind="quiet" onClick={close}>
            Close the room
          </Button>
        </div>
      </div>
    </div>
  );
}

export function showDoor(): void {
  if (!canOpenRoom()) {
    const advice = relayMark
      ? "Open the lecturer’s address, which the relay has printed."
      : "Start one with “npx lambda-diamond room”, and open the address that it prints.";
    inform(`A room with phones needs a relay and its key. ${advice}`);
    return;
  }
  openRoom();
  dialog.value = { title: "Join on your phone", content: <Door /> };
}

export function RoomTools(): VNode | null {
  if (!canOpenRoom()) return null;
  const offered = OFFERS.filter(([kind]) => (kind === "counterexample") === Boolean(outline.value?.hasClaims));
  const items = (): VNode[] =>
    offered.map(([kind, name]) => (
      <Item key={kind} onClick={() => askRoom(kind)}>
        {name}
      </Item>
    ));
  return (
    <>
      {code.value && isPresenting.value && <Menu label="Ask">{items}</Menu>}
      <Button kind="quiet" onClick={showDoor}>
        Room
      </Button>
    </>
  );
}

/** For those who come late. */
export function RoomCorner(): VNode | null {
  if (!code.value) return null;
  return (
    <p class={trouble.value ? "room-corner lost" : "room-corner"} data-testid="room-corner">
      {trouble.value
        ? "The phones are cut off. Press O."
        : `${studentsAddress().replace(/^https?:\/\//, "")} · ${code.value} · ${counted(phones.value, "phone")}`}
    </p>
  );
}

export function RoomStage(): VNode {
  const [subject, now] = [activeSubject.value, stage.value];
  const poll = subject && pollOn(subject);
  // The beat before stays until the next has come, so that the dots go on from where they are.
  const isOwn = poll && now?.id.startsWith(poll.name);
  return (
    <section class="room-stage" aria-label="The room">
      {isOwn && now?.show?.(poll)}
      {isOwn && <Problem>{now?.failure}</Problem>}
    </section>
  );
}
