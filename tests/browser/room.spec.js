// A lecturer and some phones, with the real relay. The host is no loopback name, so no page is a secure context.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { chromiumOptions, HEADLESS_SHELL } from "../../scripts/install.js";
import { onPath } from "../../scripts/shell.js";
import { expect, test } from "./app.js";
import { startRelay } from "./relay.js";

const usual = chromiumOptions(HEADLESS_SHELL);
test.use({
  launchOptions: {
    ...usual,
    args: [...usual.args, "--host-resolver-rules=MAP hall.test 127.0.0.1", "--no-proxy-server"],
  },
});

const DECK = `lambda-diamond lesson 4
# A hall

## A choice
@term (λx y. x y) y
@predict What is the result?
@wrong \`λy. y y\` :: SECRET capture
@right \`λz. y z\`
@reveal SECRET renaming
@note SECRET note

## A redex
@term (λx. x x) (I c)
@room redex

## A step
@term (λx y. x y) y
@room step

## Everyone
@term f (I a) (I b)
@room paths

## The game
@term (λx. x x) (I (I c))
@room game

## The end
Thank you.
`;

async function hall({ app, page, browser }, base, key, count) {
  await page.addInitScript(() => localStorage.setItem("lambda-diamond:pace", "instant"));
  await page.goto(`${base}#key=${key}`);
  await app.painted();
  expect([page.url().includes(key), await page.evaluate("isSecureContext")]).toEqual([false, false]);
  await page.goto(`${base}#lesson=${gzipSync(DECK).toString("base64url")}`);
  await expect(page.locator(".lesson")).toBeVisible();
  await page.keyboard.press("o");
  await expect(page.getByTestId("room-code")).toHaveText(/^[A-Z]{4}$/);
  const [link, received, phones] = [await page.locator(".qr").getAttribute("data-link"), [], []];
  for (let nth = 0; nth < count; nth++) {
    const phone = await (
      await browser.newContext({ viewport: { width: 320, height: 568 }, colorScheme: nth % 2 ? "dark" : "light" })
    ).newPage();
    phone.on("request", (request) => received.push(request.url()));
    phone.on("websocket", (socket) => socket.on("framereceived", ({ payload }) => received.push(payload)));
    await phone.goto(link);
    phones.push(phone);
  }
  await expect(page.getByTestId("joined")).toHaveText(`${count} joined`);
  await page.keyboard.press("Escape");
  await page.keyboard.press("p");
  const press = async (key) => {
    await page.keyboard.press(key);
    await app.settled();
  };
  const answered = (number) => expect(page.getByTestId("answered").locator("b")).toHaveText(String(number));
  const bars = () => page.locator(".vote").evaluateAll((all) => all.map((bar) => Number(bar.dataset.count)));
  return { phones, received, link, answered, bars, press, next: () => press("PageDown") };
}

const tap = (phone, nth) => phone.locator(".options button").nth(nth).click();

async function type(phone, text) {
  await phone.getByLabel("Your answer").fill(text);
  await phone.getByRole("button", { name: "Send" }).click();
}

test("a hall goes through each activity by PageDown, and no reload or restart loses or doubles an answer", async ({
  app,
  page,
  browser,
}) => {
  test.slow();
  let relay = await startRelay();
  try {
    const base = `http://hall.test:${relay.port}/`;
    const { phones, received, answered, bars, press, next } = await hall({ app, page, browser }, base, relay.key, 3);
    const [ann, bo, cy] = phones;

    await tap(ann, 1);
    await tap(ann, 0);
    await tap(bo, 1);
    await answered(2);
    await ann.reload();
    await expect(ann.locator("[aria-pressed=true]")).toContainText("λy. y y");
    for (const phone of [ann, bo]) expect((await new AxeBuilder({ page: phone }).analyze()).violations).toEqual([]);
    await page.reload();
    await answered(2);
    await relay.stop();
    await tap(cy, 0);
    await expect(cy.getByRole("alert")).toContainText("cannot be reached");
    await expect(page.getByTestId("room-corner")).toContainText("cut off");
    relay = await startRelay({ port: relay.port });
    await (await page.context().newPage()).goto(`${base}#key=${relay.key}`);
    await page.bringToFront();
    await answered(3);
    expect(await bars()).toEqual([]);
    await next();
    expect(await bars()).toEqual([2, 1]);
    await next();
    for (const phone of phones) await tap(phone, 1);
    await answered(3);
    await next();
    expect(await bars()).toEqual([2, 0, 1, 3]);
    await next();
    await expect(page.locator(".choices .right")).toContainText("λz. y z");

    await next();
    await expect(ann.getByRole("heading")).toHaveText("A redex");
    for (const [nth, phone] of phones.entries()) await tap(phone, Math.min(nth, 1));
    await answered(3);
    await next();
    expect(await bars()).toEqual([1, 2]);
    await next();
    await app.shows("(λx. x x) c");

    await next();
    await type(ann, "\\rude. rude rude");
    await type(bo, "RUDE = \\w. w w; RUDE");
    await type(cy, "rude words (");
    await answered(3);
    await next();
    await expect(page.locator(".bars")).not.toContainText("λ");
    await next();
    expect(await bars()).toEqual([2, 1]);
    await expect(page.locator(".bars")).toContainText(/λx\. x x.*captur/);
    await expect(page.locator("body")).not.toContainText(/rude/i);
    await next();
    await next();

    await expect(ann.getByRole("heading")).toHaveText("Everyone");
    for (const [nth, phone] of phones.entries()) {
      await tap(phone, nth % 2);
      await tap(phone, 0);
    }
    await expect(page.getByTestId("hall")).toContainText("3 at the end");
    await next();
    await expect(page.getByTestId("hall")).toHaveText(/by 2 paths. They are all at f a b/);
    await next();
    await expect(page.getByTestId("hall")).toContainText("fall onto 1 standard path");
    await next();
    await next();

    await ann.getByRole("button", { name: "Left half" }).click();
    await bo.getByRole("button", { name: "Right half" }).click();
    await tap(ann, 0);
    await tap(bo, 1);
    await answered(2);
    while (!(await page.getByTestId("game").isVisible())) await next();
    await expect(page.getByTestId("game")).toContainText("The branches meet in c c");

    while (!(await page.locator(".choices").isVisible())) await press("PageUp");
    expect(await bars()).toEqual([2, 0, 1, 3]);
    expect(received.join()).not.toMatch(/SECRET|\.wasm/);
    await page.keyboard.press("o");
    expect(String(await app.downloaded(() => app.press("Save the counts")))).toContain('"A redex","redex 2",2');
    await app.press("Close the room");
    await expect(ann.getByRole("alert")).toHaveText("This room has been closed.");
  } finally {
    await relay.stop();
  }
});

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

test("behind the nginx of the docs, under a path, a detour is put to the room", { tag: "@sweep" }, async ({
  app,
  page,
  browser,
}) => {
  test.skip(!onPath("nginx"), "nginx is not installed");
  const [relay, port, folder] = [await startRelay(), await freePort(), mkdtempSync(join(tmpdir(), "nginx-"))];
  const [, sample] = /```nginx\n(.*?)```/s.exec(readFileSync(new URL("../../docs/room.md", import.meta.url), "utf8"));
  const paths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
    .map((name) => `${name}_temp_path ${folder};`)
    .join(" ");
  const server = `server { listen 127.0.0.1:${port}; ${sample.replace("5181", relay.port)} }`;
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; master_process off; pid nginx.pid; events {} http { access_log off; ${paths} ${server} }`,
  );
  const nginx = spawn("nginx", ["-p", folder, "-e", "stderr", "-c", "nginx.conf"]);
  try {
    await expect
      .poll(() =>
        fetch(`http://127.0.0.1:${port}/lambda/join`).then(
          ({ ok }) => ok,
          () => false,
        ),
      )
      .toBe(true);
    const { phones, link, answered, next } = await hall(
      { app, page, browser },
      `http://hall.test:${port}/lambda/`,
      relay.key,
      1,
    );
    await phones[0].goto(link.replace(/#.*/, ""));
    await phones[0].getByLabel("The code").fill("aaaa");
    await phones[0].keyboard.press("Enter");
    await expect(phones[0].getByRole("alert")).toContainText("No room has this code");
    await phones[0].getByLabel("The code").fill(link.slice(-4).toLowerCase());
    await phones[0].keyboard.press("Enter");
    await page.keyboard.press("d");
    await page.keyboard.type("I (I k)\n");
    await app.settled();
    await app.menu("Ask", "Type the complete development");
    await type(phones[0], "k");
    await answered(1);
    await next();
    await expect(page.locator(".bars")).toContainText("Right");
  } finally {
    nginx.kill();
    await relay.stop();
  }
});

test("without a relay, hands are drawn as votes, Q gives the question, and nothing looks for a relay", async ({
  app,
  page,
}) => {
  const sockets = [];
  page.on("websocket", (socket) => sockets.push(socket.url()));
  await page.goto(`${app.url}#key=${"a".repeat(32)}`);
  await app.painted();
  await app.openFile(DECK);
  await expect(page.locator(".lesson")).toBeVisible();
  await page.keyboard.press("p");
  await page.keyboard.press("o");
  await expect(app.message).toContainText("needs a relay");
  await page.getByLabel("Hands for B").fill("12");
  await expect(page.locator(".vote").last()).toHaveText("12");
  await page.getByLabel("Hands for B").blur();
  await page.keyboard.press("q");
  const asked = await page.context().newPage();
  await asked.goto(await page.locator(".qr").getAttribute("data-link"));
  await expect(asked.locator(".choices button")).toHaveCount(2);
  await expect(asked.locator("main")).not.toContainText("SECRET");
  await page.goto(`${app.url}join.html#CDFH`);
  await expect(page.getByRole("heading")).toContainText("has no room");
  expect(sockets).toEqual([]);
});
