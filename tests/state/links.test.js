import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Tab } from "./tab.js";

const { page } = new Tab("http://localhost/");
const { work } = page.readWork(readFileSync(new URL("../formats/work-1.json", import.meta.url), "utf8"));
const link = page.workLink(work);
const read = (address) => JSON.stringify(page.readLink(new URL(address), "").work);

test("a link opens after mail has added to it, wrapped it or escaped it", () => {
  const wrapped = (joint) => link.slice(0, 72) + joint + link.slice(72);
  const mailed = [
    ...[".", ")", ">", ").", "%3E", "==", "%3D"].map((ending) => link + ending),
    ...["\r\n", "%0D%0A", "%20", "\n> "].map(wrapped),
    link.replace("=", "%3D"),
  ];
  for (const address of mailed) assert.equal(read(address), JSON.stringify(work), address);
});

test("no change of one character gives other work", () => {
  let refused = 0;
  for (let at = link.indexOf("=") + 1; at < link.length; at++) {
    for (const letter of "Aq7_") {
      let opened;
      try {
        opened = read(link.slice(0, at) + letter + link.slice(at + 1));
      } catch (error) {
        assert.match(error.message, /cut off or damaged/);
        refused++;
        continue;
      }
      assert.equal(opened, JSON.stringify(work));
    }
  }
  assert.ok(refused > 1000);
});

test("a file that is cut off anywhere after its text gives the text, and only steps that it had", () => {
  const text = JSON.stringify({
    format: "lambda-diamond work",
    version: 1,
    document: "I c",
    steps: [
      [0, "normal:12"],
      [1, "fa"],
    ],
  });
  for (let end = text.indexOf("steps"); end < text.length; end++) {
    const { work: saved, damage } = page.readWork(text.slice(0, end));
    assert.equal(saved.document, "I c");
    assert.match(damage, /cut off/);
    assert.ok(text.includes(JSON.stringify(saved.steps).slice(0, -1)));
  }
});
