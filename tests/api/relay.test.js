// The relay: who may do what, and that bad messages leave the room working.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import * as limits from "../../scripts/package/room/limits.js";
import { connect, startRelay } from "../browser/relay.js";

const relay = await startRelay();
after(relay.stop);

async function openRoom() {
  const lecturer = await connect(relay, { open: null }, relay.key);
  const code = await lecturer.until("opened");
  lecturer.send({ screen: { id: "q", question: "?" } });
  const join = async (phone) => {
    const own = await connect(relay, { join: code, phone });
    await own.until("screen", ({ id }) => id === "q");
    return own;
  };
  const hears = (phone, answer) =>
    lecturer.until("answers", (all) => all.some((it) => it.join() === `${phone},${answer}`));
  return { lecturer, code, join, hears };
}

test("only the key opens or steers a room", async () => {
  const { code, join, hears } = await openRoom();
  assert.equal(await (await connect(relay, { open: code }, "0".repeat(32))).until("refused"), "key");
  assert.equal(await (await connect(relay, { open: code })).until("refused"), "malformed");
  const [rogue, other] = [await join("rogue"), await join("other")];
  for (const message of [{ screen: { id: "mine" } }, { close: true }, { open: code }, { to: "mine", answer: "x" }])
    rogue.send(message);
  rogue.send({ to: "q", answer: "mine", phone: "other" });
  await hears("rogue", "mine");
  other.send({ to: "q", answer: "b" });
  await other.until("kept");
  assert.deepEqual(
    other.heard.filter(({ screen }) => !screen || screen.id),
    [{ screen: { id: "q", question: "?" } }, { kept: "b" }],
  );
});

test("a later answer replaces the earlier, and a lecturer who comes back gets each once", async () => {
  const { lecturer, code, join, hears } = await openRoom();
  (await join("a")).send({ to: "q", answer: "1" });
  await hears("a", "1");
  (await join("a")).send({ to: "q", answer: "2" });
  await hears("a", "2");
  const again = await connect(relay, { open: code }, relay.key);
  assert.deepEqual(await again.until("answers"), [["a", "2"]]);
  assert.equal(await again.until("phones"), 1);
  assert.equal(await lecturer.until("refused"), "replaced");
});

test("a message that is malformed, too large or too fast costs only its own connection", async () => {
  const { join, hears } = await openRoom();
  const calm = await join("calm");
  const floods = Array.from({ length: 3 * limits.MAX_MESSAGES_A_SECOND }, () => "{}");
  for (const messages of [
    ["{"],
    ["null"],
    [Buffer.of(255, 0)],
    ["x".repeat(limits.MAX_PHONE_MESSAGE_BYTES + 1)],
    floods,
  ]) {
    const bad = await join("bad");
    for (const message of messages) bad.socket.send(message);
    await bad.closed;
  }
  (await join("odd")).send({ to: "q", answer: { toString: 1 } });
  calm.send({ to: "q", answer: "still here" });
  await hears("calm", "still here");
});

test("a wrong code, a closed room and a full room are each refused for what they are", async () => {
  const { lecturer, code, join } = await openRoom();
  const refusal = async (wanted) => (await connect(relay, { join: wanted, phone: "late" })).until("refused");
  assert.equal(await refusal("AAAA"), "code");
  const phones = [];
  for (let nth = 0; nth < limits.MAX_PHONES_IN_ROOM; nth++) phones.push(await join(`phone ${nth}`));
  assert.equal(await refusal(code), "full");
  lecturer.send({ close: true });
  await Promise.all(phones.map(({ closed }) => closed));
  assert.equal(await refusal(code), "closed");
});

test("a phone that reads nothing is dropped, and the others go on", async () => {
  const { lecturer, join } = await openRoom();
  const [slow, quick] = [await join("slow"), await join("quick")];
  await lecturer.until("phones", (count) => count === 2);
  lecturer.heard.length = 0;
  slow.socket.pause();
  for (let nth = 0; nth < 80; nth++) {
    lecturer.send({ screen: { id: `${nth}`, title: "x".repeat(200_000) } });
    await quick.until("screen", ({ id }) => id === `${nth}`);
  }
  await lecturer.until("phones", (count) => count === 1);
  slow.socket.terminate();
});

test("it says where it listens, serves compressed files, and tells of a port in use", async () => {
  assert.match(relay.printed, /For the students: http:\/\/127\.0\.0\.1:\d+\/join\n.*It listens on/s);
  const page = await fetch(`${relay.url}join`);
  assert.equal(page.headers.get("content-encoding"), "gzip");
  assert.doesNotMatch(await page.text(), new RegExp(relay.key));
  await assert.rejects(startRelay({ port: relay.port }), /already in use. Choose another with --port/);
});
