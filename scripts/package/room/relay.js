// Passes a lecturer's question to the phones, and their answers back. It knows nothing of terms, and writes nothing.
// www/room/protocol.ts has the messages.

import { hash, randomInt, timingSafeEqual } from "node:crypto";
import { WebSocketServer } from "ws";
import * as limits from "./limits.js";

/** @typedef {import("ws").WebSocket} Socket */
/** @typedef {Record<string, unknown>} Message */

/** Without vowels a code spells no word, and none of these looks like a digit. */
const CODE_LETTERS = "CDFHJKMNPRTVWX";
const CODE = new RegExp(`^[${CODE_LETTERS}]{4}$`);
/** Answers go to the lecturer in batches, so that a hall makes few messages. */
const BATCH_MS = 50;
const REMEMBERED_CLOSED_ROOMS = 200;

/** @param {Socket} socket @param {Message | string} message */
function send(socket, message) {
  if (socket.bufferedAmount > limits.MAX_UNSENT_BYTES) socket.terminate();
  else socket.send(typeof message === "string" ? message : JSON.stringify(message));
}

/** @param {Socket} socket @param {string} refused */
function refuse(socket, refused) {
  socket.removeAllListeners("message");
  send(socket, { refused });
  socket.close();
}

/** @param {unknown} value @returns {value is string} */
const isName = (value) => typeof value === "string" && value.length <= 64;

class Room {
  /** @type {Socket | undefined} */
  lecturer;
  /** @type {Map<string, Socket>} */
  phones = new Map();
  /** The open question, as it is sent, and its name. */
  screen = JSON.stringify({ screen: {} });
  /** @type {unknown} */
  asked;
  /** For a lecturer who comes back. @type {Map<string, string>} */
  answers = new Map();
  /** The phones whose answers the lecturer has not got yet. @type {Set<string>} */
  unsent = new Set();
  /** @type {NodeJS.Timeout | undefined} */
  batch;

  tellLecturer() {
    clearTimeout(this.batch);
    this.batch = undefined;
    const answers = [...this.unsent].map((phone) => [phone, this.answers.get(phone)]);
    this.unsent.clear();
    if (this.lecturer) send(this.lecturer, { phones: this.phones.size, to: this.asked, answers });
  }

  tellLecturerSoon() {
    this.batch ??= setTimeout(() => this.tellLecturer(), BATCH_MS);
  }

  /** @param {Message} screen */
  show(screen) {
    const text = JSON.stringify({ screen });
    if (text === this.screen) return;
    if (screen.id !== this.asked) {
      this.tellLecturer();
      this.answers.clear();
    }
    [this.screen, this.asked] = [text, screen.id];
    for (const phone of this.phones.values()) send(phone, text);
  }

  /** A later answer replaces the earlier. @param {string} phone @param {Message} message */
  takeAnswer(phone, { to, answer }) {
    const hasRoom = this.answers.has(phone) || this.answers.size < 2 * limits.MAX_PHONES_IN_ROOM;
    if (!isName(to) || to !== this.asked || typeof answer !== "string" || !hasRoom) return false;
    this.answers.set(phone, answer);
    this.unsent.add(phone);
    this.tellLecturerSoon();
    return true;
  }
}

export class Relay {
  /** @type {Map<string, Room>} */
  #rooms = new Map();
  /** @type {string[]} */
  #closed = [];
  /** Those that have not answered the last ping. @type {WeakSet<Socket>} */
  #silent = new WeakSet();
  // Only who has the key may send large messages.
  #forPhones = new WebSocketServer({ noServer: true, maxPayload: limits.MAX_PHONE_MESSAGE_BYTES });
  #forLecturers = new WebSocketServer({ noServer: true, maxPayload: limits.MAX_LECTURER_MESSAGE_BYTES });
  #keyHash;

  /** @param {string} key */
  constructor(key) {
    this.#keyHash = hash("sha256", key, "buffer");
    setInterval(() => this.#dropSilent(), limits.PATIENCE_MS).unref();
  }

  #dropSilent() {
    for (const socket of [...this.#forPhones.clients, ...this.#forLecturers.clients]) {
      if (this.#silent.has(socket)) socket.terminate();
      else socket.ping();
      this.#silent.add(socket);
    }
  }

  /**
   * The key comes as the connection's protocol, which proxies do not log.
   * @param {import("node:http").IncomingMessage} request @param {import("node:stream").Duplex} stream @param {Buffer} head
   */
  upgrade(request, stream, head) {
    const key = request.headers["sec-websocket-protocol"];
    const hasKey = key !== undefined && timingSafeEqual(hash("sha256", key, "buffer"), this.#keyHash);
    (hasKey ? this.#forLecturers : this.#forPhones).handleUpgrade(request, stream, head, (socket) => {
      // The library closes a connection whose message is too large or is no text, and reports it here.
      socket.on("error", () => {});
      socket.on("pong", () => this.#silent.delete(socket));
      if (hasKey) this.#listen(socket, 5, (first) => this.#admitLecturer(socket, first));
      else if (key !== undefined) refuse(socket, "key");
      else if (this.#forPhones.clients.size > limits.MAX_CONNECTIONS) refuse(socket, "full");
      else this.#listen(socket, 1, (first) => this.#admitPhone(socket, first));
    });
  }

  /**
   * `admit` takes the first message, and gives what takes the others.
   * @param {Socket} socket @param {number} allowance
   * @param {(first: Message) => ((message: Message) => void) | undefined | void} admit
   */
  #listen(socket, allowance, admit) {
    const waiting = setTimeout(() => socket.terminate(), limits.PATIENCE_MS);
    socket.on("close", () => clearTimeout(waiting));
    let [second, count] = [0, 0];
    const isTooFast = () => {
      if (performance.now() - second > 1000) [second, count] = [performance.now(), 0];
      return ++count > allowance * limits.MAX_MESSAGES_A_SECOND;
    };
    /** @type {((message: Message) => void) | undefined | void} */
    let take;
    socket.on("ping", () => isTooFast() && socket.terminate());
    socket.on("message", (data) => {
      if (isTooFast()) return refuse(socket, "fast");
      let message;
      try {
        message = JSON.parse(String(data));
      } catch {
        // The next line refuses it.
      }
      if (typeof message !== "object" || message === null) return refuse(socket, "malformed");
      clearTimeout(waiting);
      if (take) take(message);
      else take = admit(message);
    });
  }

  #newCode() {
    while (true) {
      const code = Array.from({ length: 4 }, () => CODE_LETTERS[randomInt(CODE_LETTERS.length)]).join("");
      if (!this.#rooms.has(code)) return code;
    }
  }

  /** @param {string} code */
  #close(code) {
    const room = this.#rooms.get(code);
    this.#rooms.delete(code);
    this.#closed = [code, ...this.#closed].slice(0, REMEMBERED_CLOSED_ROOMS);
    for (const phone of room?.phones.values() ?? []) refuse(phone, "closed");
  }

  /** A lecturer who names a code has had that room before, perhaps from a relay that has since restarted. @param {Socket} socket @param {Message} first */
  #admitLecturer(socket, { open }) {
    const code = isName(open) && CODE.test(open) ? open : this.#newCode();
    if (!this.#rooms.has(code) && this.#rooms.size >= limits.MAX_ROOMS) {
      const [deserted] = [...this.#rooms].find(([, room]) => !room.lecturer) ?? [];
      if (deserted === undefined) return refuse(socket, "rooms");
      this.#close(deserted);
    }
    const room = this.#rooms.get(code) ?? new Room();
    this.#rooms.set(code, room);
    if (room.lecturer) refuse(room.lecturer, "replaced");
    room.lecturer = socket;
    room.unsent = new Set(room.answers.keys());
    send(socket, { opened: code });
    room.tellLecturer();
    socket.on("close", () => {
      if (room.lecturer === socket) room.lecturer = undefined;
    });
    return (/** @type {Message} */ { screen, close }) => {
      if (close) this.#close(code);
      else if (typeof screen === "object" && screen !== null) room.show(/** @type {Message} */ (screen));
    };
  }

  /** @param {Socket} socket @param {Message} first */
  #admitPhone(socket, { join, phone }) {
    if (!isName(join) || !isName(phone)) return refuse(socket, "malformed");
    const room = this.#rooms.get(join);
    if (!room) return refuse(socket, this.#closed.includes(join) ? "closed" : "code");
    const earlier = room.phones.get(phone);
    if (earlier) refuse(earlier, "replaced");
    else if (room.phones.size >= limits.MAX_PHONES_IN_ROOM) return refuse(socket, "full");
    room.phones.set(phone, socket);
    room.tellLecturerSoon();
    send(socket, room.screen);
    socket.on("close", () => {
      if (room.phones.get(phone) === socket) room.phones.delete(phone);
      room.tellLecturerSoon();
    });
    return (/** @type {Message} */ message) => {
      if (room.takeAnswer(phone, message)) send(socket, { kept: message.answer });
    };
  }
}
