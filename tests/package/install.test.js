// The npm package and the crate, installed outside the checkout as a user would.

import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { build, createServer, preview } from "vite";
import { chromiumOptions, HEADLESS_SHELL } from "../../scripts/install.js";
import { root } from "../../scripts/shell.js";

const scratch = mkdtempSync(join(tmpdir(), "lambda-diamond-"));
const repository = join(scratch, "repository");
const folders = process.env.PATH.split(delimiter).filter(
  (folder) => !existsSync(join(folder, "cargo")) || existsSync(join(folder, "sh")),
);
const withoutRust = { ...process.env, PATH: folders.join(delimiter) };
const run = (cwd, command, args, env = withoutRust) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();
const USE = 'import { Calculus } from "lambda-diamond";\nconst { term } = new Calculus().reduce("K a b");\n';

function project(name, files) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  return folder;
}

function install(name, source) {
  const folder = project(name, {
    "package.json": '{ "type": "module" }',
    "use.js": `${USE}console.log(term);`,
    "main.ts": `${USE}document.title = term;\n// @ts-expect-error\nconst wrong: number = term;`,
    "index.html": '<script type="module" src="/main.ts"></script>',
  });
  run(folder, "npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", source]);
  return folder;
}

// The working tree, as a repository, so that what is tested is what is about to be committed.
before(() => {
  const files = run(root, "git", ["ls-files", "--cached", "--others", "--exclude-standard"]).split("\n");
  for (const file of files.filter((it) => existsSync(join(root, it)))) cpSync(join(root, file), join(repository, file));
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "--no-verify", "-m", "Test"]])
    run(repository, "git", args);
});
after(() => rmSync(scratch, { recursive: true, force: true }));

const SOURCES = {
  tarball: () => join(scratch, run(root, "npm", ["pack", "--silent", "--pack-destination", scratch])),
  git: () => `git+${pathToFileURL(repository)}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`from a ${name} install, Node imports it and the command serves the page`, async (t) => {
    const folder = install(name, source());
    assert.equal(run(folder, "node", ["use.js"]), "a");
    assert.match(run(folder, "npx", ["--no", "--", "lambda-diamond", "--help"]), /--port N/);

    const command = join(folder, "node_modules", ".bin", "lambda-diamond");
    const piped = (args, input) => spawnSync(command, args, { env: withoutRust, input, encoding: "utf8" }).stdout;
    assert.equal(piped(["check"], piped(["reduce", "K a b", "--steps"])), "-: 1 of 1 chain right\n");
    assert.match(piped(["draw"], "K a b"), /^<svg/);
    const server = spawn(command, ["--port", "0"], { env: withoutRust });
    t.after(() => server.kill());
    const url = new URL(/http\S+/.exec(await once(server.stdout, "data"))[0].replace("localhost", "127.0.0.1"));
    const page = await (await fetch(`${url}?term=x`)).text();
    assert.equal((await fetch(new URL(/src="(.*?)"/.exec(page)[1], url))).status, 200);
    assert.match(await (await fetch(`${url}licences.txt`)).text(), /^preact /m);
    assert.equal((await fetch(`${url}package.json`)).status, 404);
    for (const [port, message] of [
      [url.port, /already in use/],
      ["many", /must be a number/],
    ]) {
      const { status, stderr } = spawnSync(command, ["--port", port], { encoding: "utf8" });
      assert.deepEqual([status, message.test(stderr)], [1, true]);
    }
  });
}

test("a Vite project imports it with types, in development and when built", async (t) => {
  const options = {
    root: join(scratch, "tarball"),
    configFile: false,
    logLevel: "error",
    server: { port: 0 },
    preview: { port: 0 },
  };
  run(options.root, join(root, "node_modules", ".bin", "tsc"), [
    "--strict",
    "--noEmit",
    "--module",
    "preserve",
    "main.ts",
  ]);
  await build(options);
  const browser = await chromium.launch(chromiumOptions(HEADLESS_SHELL));
  t.after(() => browser.close());
  for (const server of [await (await createServer(options)).listen(), await preview(options)]) {
    t.after(() => server.close());
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    await page.waitForFunction(() => document.title !== "");
    assert.equal(await page.title(), "a");
  }
});

test("the crate packages, and works as a git dependency without the browser crates", () => {
  const env = { ...process.env, CARGO_TARGET_DIR: join(root, "target", "package-test") };
  run(repository, "cargo", ["package", "--locked"], env);
  const folder = project("crate", {
    "Cargo.toml": `[package]\nname = "user"\nedition = "2024"\n[[bin]]\nname = "user"\npath = "main.rs"\n[dependencies]\nlambda-diamond = { git = "${pathToFileURL(repository)}", features = ["wasm"] }\n`,
    "main.rs":
      'fn main() { let mut c = lambda_diamond::Calculus::new(Default::default()); let t = c.term("K a b").unwrap(); let t = c.normalize(t).unwrap(); print!("{}", c.print(t).unwrap()) }',
  });
  assert.equal(run(folder, "cargo", ["run", "--quiet"], env), "a");
  assert.doesNotMatch(readFileSync(join(folder, "Cargo.lock"), "utf8"), /wasm-bindgen|js-sys|web-sys/);
});

test("an old Node is refused before anything is installed", () => {
  const refuses = (version) => {
    const pretend = `data:text/javascript,Object.defineProperty(process.versions, "node", { value: "${version}" })`;
    const check = 'import("./scripts/install.js").then((it) => it.checkNode())';
    return /needs Node/.test(spawnSync(process.execPath, ["--import", pretend, "-e", check], { cwd: root }).stderr);
  };
  assert.deepEqual(["22.12.0", "25.9.0", "26.0.0", "100.1.0"].filter(refuses), ["22.12.0", "25.9.0"]);
});

test("a fork publishes its own lessons with one command, and is told of a mistake in one", () => {
  const own = join(repository, "www/lessons/own/week.lesson");
  symlinkSync(join(root, "node_modules"), join(repository, "node_modules"));
  const publish = () => run(repository, "node", ["scripts/site.js", "--installed"]);
  writeFileSync(own, "lambda-diamond lesson 4\n# Our first week\n## A page\n@term (\n");
  assert.throws(publish, /week.lesson: Line 4/);
  writeFileSync(own, "lambda-diamond lesson 4\n# Our first week\n## A page\n@term I a\n");
  publish();
  assert.match(readFileSync(join(repository, "dist/lambda-diamond.html"), "utf8"), /# Our first week/);
});
