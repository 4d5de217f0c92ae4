// `npm run lint`: the formatters, the linters and the type checker.

import { installPackages, installWasmToolchain, ON_ANY_COMPILER, WASM_TARGET } from "./install.js";
import { run } from "./shell.js";

installPackages();
run("cargo", ["fmt", "--check", "--all"]);
run("cargo", ["fmt", "--check", "--manifest-path", "tests/fuzz/Cargo.toml"]);
run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--", "-D", "warnings"]);
const elsewhere = ["--locked", "--target-dir", "target/lint"];
const forWasm = ["--package", "lambda-diamond-app", "--target", WASM_TARGET, ON_ANY_COMPILER];
run("cargo", ["clippy", ...elsewhere, ...forWasm, "--", "-D", "warnings"], installWasmToolchain());
run("cargo", ["clippy", "--manifest-path", "tests/fuzz/Cargo.toml", "--target-dir", "target", "--", "-D", "warnings"]);
run("npx", ["biome", "ci", "--error-on-warnings", "."]);
run("npx", ["tsc", "--project", "."]);
run("npx", ["tsc", "--project", "scripts"]);
