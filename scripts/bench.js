// `npm run bench`

import { installChromium, installPackages } from "./install.js";
import { run } from "./shell.js";

installPackages();
await installChromium();
run("npm", ["run", "build"]);
run(process.execPath, ["benches/table.js", ...process.argv.slice(2)]);
