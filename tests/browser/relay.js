// Starts the real relay on loopback, and speaks to it as a page would. Tests and the benchmark use it.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { WebSocket } from "ws";

const COMMAND = fileURLToPath(new URL("../../scripts/package/command.js", import.meta.url));

export async function startRelay({ port = 0, key } = {}) {
  const env = { ...process.env, ...(key && { LAMBDA_DIAMOND_KEY: key }) };
  const child = spawn(process.execPath, [COMMAND, "room", "--host", "127.0.0.1", "--port", String(port)], { env });
  const [printed] = await Promise.race([once(child.stdout, "data"), once(child.stderr, "data")]);
  const [, url, ownPort, ownKey] = /lecturer: (http:\S+:(\d+)\/)#key=(\w+)/.exec(printed) ?? [];
  if (!url) throw new Error(String(printed));
  const stop = () => child.exitCode === null && child.kill() && once(child, "exit");
  return { url, port: Number(ownPort), key: ownKey, pid: child.pid, printed: String(printed), stop };
}

/** `until` gives the first message, past or to come, that has a field. */
export async function connect({ port }, first, key) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/relay`, key);
  const heard = [];
  socket.on("message", (data) => heard.push(JSON.parse(data)));
  const closed = once(socket, "close");
  await once(socket, "open");
  const send = (message) => socket.send(JSON.stringify(message));
  if (first) send(first);
  async function until(field, fits = () => true) {
    const find = () => heard.find((message) => field in message && fits(message[field]));
    while (!find()) await once(socket, "message");
    return find()[field];
  }
  return { socket, heard, closed, send, until };
}
