// The relay under a full hall, on loopback, and the projector under its dots.

import { gzipSync } from "node:zlib";
import { output } from "../scripts/shell.js";
import { drive } from "../tests/browser/app.js";
import { connect, startRelay } from "../tests/browser/relay.js";

async function seat(relay, code, count) {
  const phones = [];
  for (let nth = 0; nth < count; nth++) phones.push(await connect(relay, { join: code, phone: `phone${nth}` }));
  return phones;
}

/** From a question's being asked until the lecturer has every answer. Each phone answers at once. */
async function measureRelay(count) {
  const relay = await startRelay();
  const lecturer = await connect(relay, { open: null }, relay.key);
  const phones = await seat(relay, await lecturer.until("opened"), count);
  const start = performance.now();
  lecturer.send({ screen: { id: "question", question: {} } });
  for (const { until, send } of phones)
    until("screen", ({ id }) => id).then(({ id }) => send({ to: id, answer: "[[0]]" }));
  const answered = () => new Set(lecturer.heard.flatMap(({ answers = [] }) => answers.map(([phone]) => phone))).size;
  await lecturer.until("answers", () => answered() === count);
  const ms = performance.now() - start;
  const mib = Number(output("ps", ["-o", "rss=", "-p", String(relay.pid)])) / 1024;
  await relay.stop();
  return { ms, mib };
}

/** Runs in the page. */
async function framesASecond() {
  const start = performance.now();
  let frames = 0;
  for (; performance.now() - start < 2000; frames++) await new Promise(requestAnimationFrame);
  return (1000 * frames) / (performance.now() - start);
}

/** Puts “Everyone reduces” to so many phones. In `walk`, each takes as many steps as `lengthOf` its number says. */
export async function fillHall(browser, count) {
  const relay = await startRelay();
  const deck = "lambda-diamond lesson 4\n# Reduction\n## Everyone reduces\n@term W I (I I)\n@room paths\n";
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.goto(`${relay.url}#key=${relay.key}`);
  await drive(page, relay.url).painted();
  await page.goto(`${relay.url}#lesson=${gzipSync(deck).toString("base64url")}`);
  await page.locator(".lesson").waitFor();
  await page.keyboard.press("o");
  const code = await page.getByTestId("room-code").filter({ hasText: /\w/ }).textContent();
  const phones = await seat(relay, code, count);
  for (const key of ["Escape", "p"]) await page.keyboard.press(key);
  const { id, question } = await phones[0].until("screen", (screen) => screen.id);
  function pathOf(nth, length) {
    const path = [];
    for (let { redexes } = question.task.nodes[0]; path.length < length && redexes.length > 0;) {
      path.push((nth >> path.length) % redexes.length);
      ({ redexes } = question.task.nodes[redexes[path.at(-1)][1]]);
    }
    return JSON.stringify(path);
  }
  const walk = (lengthOf) => phones.map(({ send }, nth) => send({ to: id, answer: pathOf(nth, lengthOf(nth)) }));
  return { relay, page, code, walk };
}

async function measurePages(browser) {
  const { relay, page, code, walk } = await fillHall(browser, 300);
  walk(() => 1);
  await page.waitForTimeout(2000);
  walk(() => 6);
  const fps = await page.evaluate(framesASecond);
  await page.close();

  const phone = await browser.newPage();
  const bodies = [];
  phone.on("response", (response) => bodies.push(response.body()));
  await phone.goto(`${relay.url}join#${code}`, { waitUntil: "networkidle" });
  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  await phone.close();
  await relay.stop();
  return { fps, bytes };
}

export async function measureRoom(browser) {
  const halls = { 100: await measureRelay(100), 500: await measureRelay(500), 1000: await measureRelay(1000) };
  return { halls, ...(await measurePages(browser)) };
}
