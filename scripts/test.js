// `npm test`: runs the tests, with Chromium as the browser. It builds the wasm only if pkg/ is stale.
// `npm test -- --all` adds the slow sweeps, and the installs of the package.

import { HEADLESS_SHELL, installChromium, installPackages, installProxy } from "./install.js";
import { run, runBeside, runNodeTests } from "./shell.js";

const wantsAll = process.argv.includes("--all");

const rustTests = ["test", "--locked", "--workspace", "--exclude", "lambda-diamond-benches"];
// Each of these goes through hundreds of pictures or exercises.
const RUST_SWEEPS = ["every_picture_of_a", "no_blind_method_wins", "both_exports_read_back"];
const skipped = wantsAll ? [] : RUST_SWEEPS.flatMap((name) => ["--skip", name]);

// Compiling takes longest, so it fills the gaps that the other tests leave.
const compiled = runBeside("cargo", [...rustTests, "--no-run", "--quiet"]);
installPackages();
await installChromium(HEADLESS_SHELL);
if (wantsAll) installProxy();
run(process.execPath, ["scripts/wasm.js", "--if-stale"]);
run(process.execPath, ["scripts/site.js"]);
runNodeTests(["tests/api", "tests/state"]);
run("npx", ["playwright", "test", "--config", "tests/browser", ...(wantsAll ? [] : ["--grep-invert", "@sweep"])]);
await compiled;
run("cargo", [...rustTests, "--", ...skipped]);
if (wantsAll) runNodeTests(["tests/package"], 1);
