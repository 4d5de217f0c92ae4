// The package's entry in Node.

import { readFileSync } from "node:fs";
import { initSync } from "../../pkg/lambda_diamond.js";

initSync({ module: readFileSync(new URL("../../pkg/lambda_diamond_bg.wasm", import.meta.url)) });

export { Calculus } from "../../pkg/lambda_diamond.js";
