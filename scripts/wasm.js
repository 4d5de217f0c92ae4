// Builds pkg/ from the Rust sources. `--if-stale` skips a current one; `--check` only fails if it is stale.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { installPackages, installWasmToolchain, ON_ANY_COMPILER } from "./install.js";
import { crateLicences } from "./licences.js";
import { fail, output, root, run } from "./shell.js";

const BINARY = "lambda_diamond_bg.wasm";
const pkg = join(root, "pkg");
const stamp = join(pkg, "sources.sha256");

function hashSources() {
  const sources = readdirSync(join(root, "src"), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(rs|lam|txt|toml|ttf|css)$/.test(name))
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
  // wasm-pack's .gitignore would keep pkg/ out of the repository.
  for (const name of [".gitignore", "lambda_diamond_bg.wasm.d.ts"]) rmSync(join(pkg, name), { force: true });
}

function build() {
  installPackages();
  const env = installWasmToolchain();
  run("cargo", ["fetch", "--locked"]);
  const folders = builderFolders(env);
  const flags = folders.map(([folder, standIn]) => `--remap-path-prefix=${folder}=${standIn}`);
  // The mode `force` skips the check for rustup's wasm target, which Debian's compiler does without.
  const options = ["--target", "web", "--mode", "force", "--no-pack", "--out-dir", pkg, "--out-name", "lambda_diamond"];
  run("wasm-pack", ["build", "src/app", ...options, "--", "--locked", ON_ANY_COMPILER], {
    ...env,
    // Two compilers that share a target folder redo each other's work.
    CARGO_TARGET_DIR: join(root, "target", "wasm"),
    CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f"),
  });
  tidyDeclarations();
  writeFileSync(join(pkg, "licences.txt"), crateLicences());
  const binary = readFileSync(join(pkg, BINARY));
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
