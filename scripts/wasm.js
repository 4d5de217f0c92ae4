// Builds pkg/ from the Rust sources. `--if-stale` skips a current one; `--check` only fails if it is stale.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { installPackages, installWasmToolchain, WASM_TARGET } from "./install.js";
import { crateLicences } from "./licences.js";
import { fail, output, root, run } from "./shell.js";

const pkg = join(root, "pkg");
const binaryPath = join(pkg, "lambda_diamond_bg.wasm");
const stamp = join(pkg, "sources.sha256");

function hashSources() {
  const sources = readdirSync(join(root, "src"), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(rs|lam)$/.test(name))
    .map((name) => `src/${name.replaceAll("\\", "/")}`);
  const hash = createHash("sha256");
  for (const name of ["Cargo.toml", "Cargo.lock", "scripts/wasm.js", ...sources.sort()]) {
    hash.update(`${name}\0`).update(readFileSync(join(root, name)));
  }
  return `${hash.digest("hex")}\n`;
}

/**
 * The folders that would otherwise be written into the binary, each with its stand-in. A later one wins.
 * @param {NodeJS.ProcessEnv} env @returns {[string, string][]}
 */
function builderFolders(env) {
  const registries = join(env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry", "src");
  const library = join(output("rustc", ["--print", "sysroot"], env) ?? "", "lib", "rustlib", "src", "rust");
  return [
    [resolve(root), "."],
    [library, "rust"],
    [existsSync(library) ? realpathSync(library) : library, "rust"],
    ...readdirSync(registries).map((name) => /** @type {[string, string]} */ ([join(registries, name), "crates"])),
  ];
}

/** wasm-bindgen declares the raw exports with `any`. Callers need only the memory. */
function tidyDeclarations() {
  const path = join(pkg, "lambda_diamond.d.ts");
  const declarations = readFileSync(path, "utf8")
    .replace(/(export interface InitOutput \{).*?\n\}/s, "$1\n    readonly memory: WebAssembly.Memory;\n}")
    .replace(/^ *\[Symbol\.dispose\]\(\): void;\n/gm, "");
  writeFileSync(path, declarations);
  rmSync(join(pkg, "lambda_diamond_bg.wasm.d.ts"), { force: true });
}

/**
 * wasm-pack would build an rlib too, and then Cargo leaves out link-time optimization.
 * @param {NodeJS.ProcessEnv} env
 */
function compile(env) {
  // Level 3 is some 15% faster, but takes a first visit over its budget. Level z is four times slower.
  const forSize = { ...env, CARGO_PROFILE_RELEASE_OPT_LEVEL: "s" };
  const library = ["--lib", "--crate-type", "cdylib", "--features", "wasm"];
  run("cargo", ["rustc", "--locked", "--release", "--target", WASM_TARGET, ...library], forSize);
  const compiled = join(env.CARGO_TARGET_DIR ?? "target", WASM_TARGET, "release", "lambda_diamond.wasm");
  run("wasm-bindgen", ["--target", "web", "--out-dir", pkg, compiled], env);
  const features = ["--enable-bulk-memory", "--enable-nontrapping-float-to-int"];
  run("wasm-opt", ["-Oz", ...features, binaryPath, "--output", binaryPath], env);
}

function build() {
  installPackages();
  const env = installWasmToolchain();
  run("cargo", ["fetch", "--locked"]);
  const folders = builderFolders(env);
  const flags = folders.map(([folder, standIn]) => `--remap-path-prefix=${folder}=${standIn}`);
  compile({ ...env, CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") });
  tidyDeclarations();
  writeFileSync(join(pkg, "licences.txt"), crateLicences());
  const binary = readFileSync(binaryPath);
  const leak = [`${homedir()}/`, ...folders.map(([folder]) => `${folder}/`)].find(
    (folder) => folder.length > 5 && binary.includes(folder),
  );
  if (leak) fail(`The binary still holds the builder's path ${leak}`);
  writeFileSync(stamp, hashSources());
}

const isCurrent = existsSync(stamp) && readFileSync(stamp, "utf8") === hashSources();
if (process.argv.includes("--check")) {
  if (!isCurrent) fail("pkg/ is stale. Run `npm run wasm`, and commit it.");
} else if (!(isCurrent && process.argv.includes("--if-stale"))) {
  build();
}
