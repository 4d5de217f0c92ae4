// `npm test`: builds the wasm from source, and runs every test against it.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { installChromium, installPackages } from "./install.js";
import { root, run } from "./shell.js";

/** @param {string} folder */
function runNodeTests(folder) {
  const files = readdirSync(join(root, folder)).filter((name) => name.endsWith(".test.js"));
  run(process.execPath, ["--test", "--test-reporter=spec", ...files.map((name) => `${folder}/${name}`)]);
}

installPackages();
await installChromium();
run(process.execPath, ["scripts/wasm.js"]);
run(process.execPath, ["scripts/site.js"]);
run("cargo", ["test", "--locked", "--all-features"]);
runNodeTests("tests/api");
run("npx", ["playwright", "test", "--config", "tests/browser"]);
runNodeTests("tests/package");
