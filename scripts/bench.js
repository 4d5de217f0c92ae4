// `npm run bench`

import { installChromium, installPackages, WHOLE_BROWSER } from "./install.js";
import { run } from "./shell.js";

installPackages();
await installChromium(WHOLE_BROWSER);
run("npm", ["run", "build"]);
run(process.execPath, ["benches/table.js", ...process.argv.slice(2)]);
