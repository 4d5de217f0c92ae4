import { defineConfig } from "@playwright/test";
import { chromiumOptions, HEADLESS_SHELL } from "../../scripts/install.js";

const chromium = chromiumOptions(HEADLESS_SHELL);
// Most tests end before the optimized engine would be ready, so only what runs for long is optimized.
const OPTIMIZE_LATE = "--js-flags=--wasm-tiering-budget=400000000";

export default defineConfig({
  outputDir: "../../test-results",
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    actionTimeout: 20_000,
    viewport: { width: 1366, height: 768 },
    permissions: ["clipboard-read", "clipboard-write"],
    // It would store the whole site for every test. The one that is about it allows it.
    serviceWorkers: "block",
    launchOptions: { ...chromium, args: [...chromium.args, OPTIMIZE_LATE] },
  },
});
