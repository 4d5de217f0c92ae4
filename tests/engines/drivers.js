// Firefox and WebKit behind one small interface: go, evaluate, click, screenshot and close.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { onPath } from "../../scripts/shell.js";

const WINDOW = { width: 1280, height: 800 };

/** Tries until `attempt` stops failing, or else fails as it last did. */
export async function eventually(attempt, tries = 150) {
  try {
    return await attempt();
  } catch (error) {
    if (tries === 0) throw error;
    await sleep(100);
    return eventually(attempt, tries - 1);
  }
}

export async function firefox() {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: onPath("firefox-esr") ?? onPath("firefox"),
    defaultViewport: WINDOW,
    extraPrefsFirefox: {
      "app.update.enabled": false,
      "datareporting.policy.dataSubmissionEnabled": false,
      "toolkit.telemetry.enabled": false,
      "network.dns.disabled": true,
    },
  });
  const page = await browser.newPage();
  return {
    go: (url) => page.goto(url),
    evaluate: (code, ...args) => page.evaluate(code, ...args),
    click: (xpath) => page.click(`xpath/${xpath}`),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

function miniBrowser() {
  const paths = readdirSync("/usr/lib").flatMap((folder) =>
    ["webkit2gtk-4.1", "webkit2gtk-4.0", "webkitgtk-6.0"].map((name) => `/usr/lib/${folder}/${name}/MiniBrowser`),
  );
  return paths.find(existsSync);
}

export async function webKit() {
  const port = await freePort();
  const driver = spawn(
    "xvfb-run",
    ["-a", "dbus-run-session", "--", "WebKitWebDriver", "--host=127.0.0.1", `--port=${port}`],
    {
      env: { ...process.env, LIBGL_ALWAYS_SOFTWARE: "1" },
      stdio: "ignore",
      detached: true,
    },
  );
  process.on("exit", () => process.kill(-driver.pid));
  driver.unref();
  async function send(path, body, method = body ? "POST" : "GET") {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  await eventually(() => send("status"));
  const options = { binary: miniBrowser(), args: ["--automation"] };
  const { sessionId } = await send("session", {
    capabilities: { alwaysMatch: { "webkitgtk:browserOptions": options } },
  });
  const session = `session/${sessionId}`;
  await send(`${session}/window/rect`, WINDOW);
  return {
    go: (url) => send(`${session}/url`, { url }),
    evaluate: (code, ...args) => send(`${session}/execute/sync`, { script: `return (${code})(...arguments)`, args }),
    async click(xpath) {
      const [element] = Object.values(await send(`${session}/element`, { using: "xpath", value: xpath }));
      await send(`${session}/element/${element}/click`, {});
    },
    screenshot: async () => Buffer.from(await send(`${session}/screenshot`), "base64"),
    close: () => send(session, undefined, "DELETE"),
  };
}
