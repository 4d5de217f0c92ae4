// The package's entry for bundlers.

import init from "../../pkg/lambda_diamond.js";

await init();

export { Calculus } from "../../pkg/lambda_diamond.js";
