// The licence texts of all that the site and the wasm hold. They are gathered from the packages themselves.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fail, output, root } from "./shell.js";

/** @typedef {{ name: string, licence: string, text: string }} Notice */
/** @typedef {{ name: string, version: string, license: string, manifest_path: string }} Crate */

const LICENCE_FILE = /^(licen[cs]e|copying|notice|unlicense)/i;
const RULE = "=".repeat(80);
const ownLicence = readFileSync(join(root, "LICENSE"), "utf8");

/** @param {Notice[]} notices */
const format = (notices) =>
  notices.map(({ name, licence, text }) => `${RULE}\n${name} (${licence})\n${RULE}\n\n${text.trim()}\n\n`).join("");

/** @param {string} name @param {string} licence @param {string} folder @returns {Notice} */
function noticeIn(name, licence, folder) {
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  if (files.length === 0) fail(`${name} comes with no licence text, so it cannot be bundled.`);
  const texts = files.sort().map((file) => readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n"));
  return { name, licence, text: texts.join("\n") };
}

/** The compiler links these in, and cargo does not list them. Both offer the MIT licence. @returns {Notice[]} */
function standardLibrary() {
  /** @param {string} name @param {string} holder */
  const underMit = (name, holder) => ({
    name,
    licence: "MIT OR Apache-2.0",
    text: ownLicence.replace(/^Copyright.*/m, `Copyright (c) ${holder}`),
  });
  return [
    underMit("The Rust standard library", "The Rust Project Contributors"),
    underMit("dlmalloc", "2014 Alex Crichton"),
  ];
}

/** @param {string[]} args */
const cargo = (args) => output("cargo", [...args, "--locked"]) ?? fail(`cargo ${args[0]} failed.`);

/** Of the crates and the fonts in the wasm. It needs cargo, so the text is kept in pkg/. */
export function crateLicences() {
  const tree = cargo([
    "tree",
    "--package=lambda-diamond-app",
    "--edges=normal,no-proc-macro",
    "--target=wasm32-unknown-unknown",
    "--prefix=none",
  ]);
  const linked = new Set(tree.split("\n").map((line) => line.replace(/ \(\*\)$/, "")));
  /** @type {Crate[]} */
  const crates = JSON.parse(cargo(["metadata", "--format-version=1"])).packages;
  const notices = crates
    .filter(({ name, version }) => linked.has(`${name} v${version}`))
    .map((crate) => noticeIn(`${crate.name} ${crate.version}`, crate.license, dirname(crate.manifest_path)));
  const fonts = noticeIn("STIX Two and JetBrains Mono, cut down", "OFL-1.1", join(root, "src/app/scene/typeface"));
  return format([...notices, fonts, ...standardLibrary()]);
}

/** A Vite plugin that notes the folder of each npm package from which code or a font is bundled. @param {Set<string>} folders */
export function noteBundled(folders) {
  /** @type {import("vite").Plugin} */
  const plugin = {
    name: "note-bundled",
    generateBundle(_options, bundle) {
      for (const file of Object.values(bundle)) {
        for (const source of file.type === "chunk" ? file.moduleIds : file.originalFileNames) {
          const [folder] = /node_modules\/(@[^/]+\/)?[^/]+(?!.*node_modules)/.exec(source) ?? [];
          if (folder) folders.add(join(root, folder));
        }
      }
    },
  };
  return plugin;
}

/** The project's own first, then the packages in `folders`, then the crates. @param {Set<string>} folders */
export function siteLicences(folders) {
  const packages = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return noticeIn(`${name} ${version}`, license, folder);
  });
  const own = { name: "Lambda Diamond", licence: "MIT", text: ownLicence };
  return format([own, ...packages]) + readFileSync(join(root, "pkg", "licences.txt"), "utf8");
}
