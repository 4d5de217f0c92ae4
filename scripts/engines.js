// `npm run test:engines`: one flow through all views, in Firefox and in WebKit.

import { installOtherBrowsers, installPackages } from "./install.js";
import { run, runNodeTests } from "./shell.js";

installPackages();
installOtherBrowsers();
run(process.execPath, ["scripts/wasm.js", "--if-stale"]);
run(process.execPath, ["scripts/site.js"]);
runNodeTests(["tests/engines"], 1);
