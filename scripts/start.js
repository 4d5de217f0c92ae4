// `npm start`: serves the page from its sources. Arguments go to Vite.

import { installPackages } from "./install.js";
import { run } from "./shell.js";

installPackages();
run(process.execPath, ["scripts/wasm.js", "--if-stale"]);
run(process.execPath, ["node_modules/vite/bin/vite.js", ...process.argv.slice(2)]);
