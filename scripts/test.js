// `npm test`: runs the tests, with Chromium as the browser. It builds the wasm only if pkg/ is stale.
// `npm test -- --all` adds the slow sweeps, and the installs of the package.

import { HEADLESS_SHELL, installChromium, installPackages } from "./install.js";
import { run, runNodeTests } from "./shell.js";

const wantsAll = process.argv.includes("--all");

installPackages();
await installChromium(HEADLESS_SHELL);
run(process.execPath, ["scripts/wasm.js", "--if-stale"]);
run(process.execPath, ["scripts/site.js"]);
run("cargo", ["test", "--locked", "--workspace", "--exclude", "lambda-diamond-benches"]);
runNodeTests("tests/api");
runNodeTests("tests/state");
run("npx", ["playwright", "test", "--config", "tests/browser", ...(wantsAll ? [] : ["--grep-invert", "@sweep"])]);
if (wantsAll) runNodeTests("tests/package");
