// `npm run lint`: the formatters, the linters and the type checker.

import { installPackages } from "./install.js";
import { run } from "./shell.js";

installPackages();
run("cargo", ["fmt", "--check", "--all"]);
run("cargo", ["fmt", "--check", "--manifest-path", "tests/fuzz/Cargo.toml"]);
run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--", "-D", "warnings"]);
run("npx", ["biome", "ci", "--error-on-warnings", "."]);
run("npx", ["tsc", "--project", "."]);
run("npx", ["tsc", "--project", "scripts"]);
