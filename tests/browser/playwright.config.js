import { defineConfig } from "@playwright/test";
import { chromiumOptions, HEADLESS_SHELL } from "../../scripts/install.js";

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
    launchOptions: chromiumOptions(HEADLESS_SHELL),
  },
});
