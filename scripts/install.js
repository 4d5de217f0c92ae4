// Installs what the other scripts need, if it is missing.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fail, onPath, output, root, run } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";
/** Debian's compiler, which stands in where rustup has no wasm target, is a few releases behind. */
export const ON_ANY_COMPILER = "--ignore-rust-version";
/** The lock file of 0.15.2 names a release of webpki-roots that not every mirror has. */
const WASM_PACK = "0.15.1";
const tools = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "lambda-diamond", "tools");

const LEAST_NODE = 26;

/** With too old a Node, npm leaves out Vite's native parts without a word. */
export function checkNode() {
  const version = process.versions.node;
  if (Number.parseInt(version, 10) < LEAST_NODE)
    fail(`Lambda Diamond needs Node ${LEAST_NODE} or later. This is ${version}.`);
}

export function installPackages() {
  checkNode();
  const stamp = join(root, "node_modules", ".lock-hash");
  // What npm installs depends on Node and the machine too.
  const hash = createHash("sha256")
    .update(readFileSync(join(root, "package-lock.json")))
    .update([process.version, process.platform, process.arch].join())
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  run("npm", ["ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund"]);
  writeFileSync(stamp, hash);
}

/** @param {string[]} packages */
function installFromDebian(packages) {
  const args = ["install", "-y", "--no-install-recommends", ...packages];
  if (process.getuid?.() !== 0) fail(`Install the missing system packages with:\n  sudo apt-get ${args.join(" ")}`);
  run("apt-get", ["update", "-qq"]);
  run("apt-get", args, { ...process.env, DEBIAN_FRONTEND: "noninteractive" });
}

/** Benchmarks and pictures use the browser that people have. */
export const WHOLE_BROWSER = "chromium";
/** Tests use Chromium without its windows, in which a page opens for half the work. Playwright's own download is this too. */
export const HEADLESS_SHELL = "chromium-headless-shell";

/** Undefined stands for Playwright's own download. @param {string} program */
const findChromium = (program) => process.env.CHROMIUM ?? onPath(program) ?? onPath(WHOLE_BROWSER);

/** @param {string} program */
export const chromiumOptions = (program) => ({
  executablePath: findChromium(program),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
});

/** @param {string} program */
export async function installChromium(program) {
  const { chromium } = await import("@playwright/test");
  const hasDownload = existsSync(chromium.executablePath());
  if (process.env.CHROMIUM || onPath(program) || hasDownload) return;
  const isDebianRoot =
    process.getuid?.() === 0 && output("grep", ["-qx", "ID=debian", "/etc/os-release"]) !== undefined;
  if (isDebianRoot) installFromDebian([program]);
  else if (!findChromium(program)) run("npx", ["playwright", "install", "chromium"]);
}

/** Playwright cannot drive the system's Firefox or WebKit, so each has a driver of its own in tests/engines. */
export function installOtherBrowsers() {
  const hasFirefox = onPath("firefox-esr") ?? onPath("firefox");
  const hasWebKit = ["WebKitWebDriver", "xvfb-run", "xauth", "dbus-run-session"].every(onPath);
  if (!hasFirefox) installFromDebian(["firefox-esr"]);
  if (!hasWebKit) installFromDebian(["webkit2gtk-driver", "xvfb", "xauth", "dbus", "dbus-x11"]);
}

/** One test runs the room behind the proxy that docs/room.md configures. */
export function installProxy() {
  if (!onPath("nginx") && onPath("apt-get") && process.getuid?.() === 0) installFromDebian(["nginx-light"]);
}

/** @param {string} crate @param {string} command @param {string} version */
function installTool(crate, command, version) {
  if (output(join(tools, "bin", command), ["--version"])?.endsWith(version)) return;
  // A debug build of these is ready in half the time, and they run for seconds.
  run("cargo", ["install", "--debug", "--force", "--root", tools, `${crate}@${version}`]);
}

/**
 * Gives the environment in which `wasm-pack` builds. Where rustup cannot get the wasm target,
 * Debian's compiler builds the standard library from source, and links with rustup's linker.
 * @returns {NodeJS.ProcessEnv}
 */
export function installWasmToolchain() {
  const sysroot =
    output("rustc", ["--print", "sysroot"]) ?? fail("Building the engine needs Rust: see https://rustup.rs");
  const bindgen = /name = "wasm-bindgen"\s+version = "(.+)"/.exec(readFileSync(join(root, "Cargo.lock"), "utf8"))?.[1];
  installTool("wasm-pack", "wasm-pack", WASM_PACK);
  installTool("wasm-bindgen-cli", "wasm-bindgen", bindgen ?? fail("Cargo.lock has no wasm-bindgen."));
  const path = [join(tools, "bin"), join(root, "node_modules", ".bin")];
  const hasTarget = existsSync(join(sysroot, "lib", "rustlib", WASM_TARGET));
  if (hasTarget || output("rustup", ["target", "add", WASM_TARGET]) !== undefined) {
    return { ...process.env, PATH: [...path, process.env.PATH].join(delimiter) };
  }
  if (!onPath("apt-get")) fail(`Add the wasm target with:\n  rustup target add ${WASM_TARGET}`);
  const packages = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];
  if (output("dpkg", ["--status", ...packages]) === undefined) installFromDebian(packages);
  const host = /host: (.+)/.exec(output("rustc", ["-vV"]) ?? "")?.[1] ?? "";
  return {
    ...process.env,
    PATH: [...path, "/usr/bin", process.env.PATH].join(delimiter),
    RUSTC_BOOTSTRAP: "1",
    CARGO_UNSTABLE_BUILD_STD: "std,panic_abort",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: join(sysroot, "lib", "rustlib", host, "bin", "rust-lld"),
  };
}
