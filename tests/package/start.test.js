// `npm start`, as on a fresh checkout.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { chromium } from "@playwright/test";
import { createLogger, createServer } from "vite";
import { chromiumOptions, HEADLESS_SHELL } from "../../scripts/install.js";
import { root } from "../../scripts/shell.js";
import { drive } from "../browser/app.js";

test("the development server starts with no complaint, failed request or reload", async (t) => {
  const cacheDir = mkdtempSync(join(tmpdir(), "lambda-diamond-"));
  const troubles = [];
  const note = (message) => troubles.push(message);
  const customLogger = { ...createLogger("silent"), warn: note, error: note };
  const server = await (await createServer({ root, cacheDir, customLogger, server: { port: 0 } })).listen();
  const browser = await chromium.launch(chromiumOptions(HEADLESS_SHELL));
  t.after(async () => {
    await Promise.all([browser.close(), server.close()]);
    rmSync(cacheDir, { recursive: true });
  });

  const page = await browser.newPage();
  let loads = 0;
  page.on("load", () => loads++);
  page.on("response", (response) => response.status() >= 400 && note(`${response.status()} ${response.url()}`));
  const app = drive(page, server.resolvedUrls.local[0]);
  await page.goto(app.url);
  await app.editor.waitFor({ timeout: 60_000 });
  await app.menu("Lessons", "Terms");
  await page.getByRole("region", { name: "Lesson" }).waitFor();
  assert.deepEqual({ troubles, loads }, { troubles: [], loads: 1 });
});
