// `lambda-diamond room`

import { randomBytes } from "node:crypto";
import { createServer } from "node:http";
import { networkInterfaces } from "node:os";
import { readCall, WrongCall } from "../input.js";
import { listen, readSite } from "../site.js";
import { serveFiles } from "./files.js";
import { Relay } from "./relay.js";

const DEFAULT_PORT = 5181;
const KEY_VARIABLE = "LAMBDA_DIAMOND_KEY";

const HELP = `Usage: lambda-diamond room [--host H] [--port N]

Serves the page and a relay, so that a class can answer from its phones. It listens on the network.
It prints the lecturer's address, whose key opens and steers rooms, and then the students'.

  --host H   the address to listen on (default: all of this computer's)
  --port N   the port to listen on (default ${DEFAULT_PORT}; 0 picks a free one)

The key is new each time, unless ${KEY_VARIABLE} gives one of at least 16 letters and digits.`;

/** The addresses by which others may reach this computer. Those of containers and tunnels come last. */
function networkAddresses() {
  const isVirtual = (/** @type {string} */ name) => /^(docker|br-|veth|virbr|vmnet|vEthernet|u?tun|tap|wg)/.test(name);
  const interfaces = Object.entries(networkInterfaces()).sort(
    ([a], [b]) => Number(isVirtual(a)) - Number(isVirtual(b)),
  );
  const all = interfaces.flatMap(([, addresses]) => addresses ?? []);
  return all.filter(({ family, internal }) => family === "IPv4" && !internal).map(({ address }) => address);
}

/** @param {string[]} args */
export async function run(args) {
  const call = readCall(args, HELP, { host: { type: "string" }, port: { type: "string" } });
  if (!call) return;
  if (call.positionals.length > 0)
    throw new WrongCall(`The room takes no file. Open your deck in the page.\n\n${HELP}`);
  const key = process.env[KEY_VARIABLE] ?? randomBytes(16).toString("hex");
  if (!/^[\w-]{16,200}$/.test(key))
    throw new WrongCall(`${KEY_VARIABLE} must have at least 16 letters and digits, and nothing else.`);
  const { host } = call.values;
  const isEverywhere = host === undefined || host === "0.0.0.0" || host === "::";
  const [site, server, relay] = [readSite(), createServer(), new Relay(key)];
  server.on("upgrade", (request, socket, head) => relay.upgrade(request, socket, head));
  const port = await listen(server, call.values.port ?? String(DEFAULT_PORT), host);
  /** @param {string} name */
  const at = (name) => `http://${name.includes(":") ? `[${name}]` : name}:${port}/`;
  const [first, ...others] = isEverywhere ? networkAddresses() : [host];
  const students = `${at(first ?? "localhost")}join`;
  server.on("request", serveFiles(site, students));
  const lines = [
    `For the lecturer: ${at(isEverywhere ? "localhost" : host)}#key=${key}`,
    `For the students: ${students}`,
    ...others.map((name) => `              or: ${at(name)}join`),
    "",
    "Open the first address, keep it off the projector, and press O to open the room.",
    first === undefined
      ? "This computer is on no network, so no phone can reach it yet. Connect it, and start again."
      : `It listens on ${isEverywhere ? "the network" : host}: anyone who can reach it can load the page. Ctrl+C stops it.`,
  ];
  console.log(lines.join("\n"));
}
