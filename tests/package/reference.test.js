// What the crate's reference shows is kept for good, so each change to it is a change to `crate.txt`.
// To accept an addition, run this file with UPDATE=1.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/shell.js";

const snapshot = new URL("crate.txt", import.meta.url);
const reference = join(root, "target", "doc", "lambda_diamond");
const DECLARATION = /<pre class="rust item-decl">(.*?)<\/pre>|<h[34] class="code-header">(pub .*?|impl.*?)<\/h[34]>/gs;
const ENTITIES = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&#39;": "'" };

function declarationsIn(file) {
  // What follows is the same for every type, and depends on the compiler.
  const [html] = readFileSync(join(reference, file), "utf8").split(/<h2 id="(?:synthetic|blanket)-implementations"/);
  const asText = ([, item, header]) =>
    (item ?? header)
      .replace(/<summary.*?<\/summary>|<[^>]*>/g, "")
      .replace(/&[#\w]+;/g, (entity) => ENTITIES[entity])
      .replace(/\s+/g, " ");
  const own = [...html.matchAll(DECLARATION)].map(asText).filter((it) => !/Structural|^impl(<.*>)? \S+$/.test(it));
  return own.map((it) => `${file.replace(/\w+\.(\w+)\.html/, "$1")}: ${it}`);
}

test("the documented API of the crate is the one that was agreed", () => {
  rmSync(reference, { recursive: true, force: true });
  execFileSync("cargo", ["doc", "--locked", "--no-deps", "--quiet", "--package", "lambda-diamond"], { cwd: root });
  const pages = readdirSync(reference, { recursive: true }).filter((it) => /\w+\.\w+\.html$/.test(it));
  const documented = `${pages.flatMap(declarationsIn).sort().join("\n")}\n`;
  if (process.env.UPDATE) writeFileSync(snapshot, documented);
  assert.equal(documented, readFileSync(snapshot, "utf8"));
});
