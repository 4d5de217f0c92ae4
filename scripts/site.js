// Writes the static site to dist/, and the same page as the one file dist/lambda-diamond.html.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkNode, installPackages } from "./install.js";
import { noteBundled, siteLicences } from "./licences.js";
import { fail, root } from "./shell.js";

checkNode();
if (!process.argv.includes("--installed")) installPackages();
const { build } = await import("vite");
const dist = join(root, "dist");

/** @param {string | Buffer} text */
const sha256 = (text) => createHash("sha256").update(text).digest("base64");

/**
 * CodeMirror writes its own style sheet, so styles may be inline. Scripts may not.
 * @param {string} html @param {string} scripts @param {string} assets
 */
function withPolicy(html, scripts, assets) {
  const policy = [
    "default-src 'none'",
    `script-src ${scripts} 'wasm-unsafe-eval'`,
    "worker-src 'self' blob:",
    "style-src 'self' 'unsafe-inline'",
    `img-src ${assets} data:`,
    `font-src ${assets}`,
    `connect-src ${assets}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return html.replace(
    /<meta charset.*/,
    `$&\n    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}" />`,
  );
}

/** Gives the licence texts of all that it has bundled. */
async function buildHosted() {
  /** @type {Set<string>} */
  const bundled = new Set();
  await build({
    root,
    logLevel: "warn",
    define: { IS_HOSTED: "true" },
    plugins: [noteBundled(bundled)],
    worker: { plugins: () => [noteBundled(bundled)] },
    build: { assetsInlineLimit: 0 },
  });
  // A phone's page has a build of its own, so that nothing of the engine can get into it.
  await build({
    root: join(root, "www", "room", "phone"),
    configFile: join(root, "vite.config.js"),
    logLevel: "warn",
    plugins: [noteBundled(bundled)],
    build: {
      outDir: dist,
      emptyOutDir: false,
      assetsDir: "phone",
      assetsInlineLimit: 0,
      rolldownOptions: { input: join(root, "www", "room", "phone", "join.html") },
    },
  });
  writeFileSync(join(dist, "join.html"), withPolicy(readFileSync(join(dist, "join.html"), "utf8"), "'self'", "'self'"));
  const licences = siteLicences(bundled);
  writeFileSync(join(dist, "licences.txt"), licences);
  const html = withPolicy(readFileSync(join(dist, "index.html"), "utf8"), "'self'", "'self'");
  writeFileSync(join(dist, "index.html"), html);
  const assets = readdirSync(join(dist, "assets")).map((name) => `assets/${name}`);
  const hashes = assets.map((name) => [name, `sha256-${sha256(readFileSync(join(dist, name)))}`]);
  const constants = JSON.stringify({ ASSETS: hashes, RELEASE: sha256(html + assets.join()) });
  writeFileSync(
    join(dist, "offline.js"),
    `Object.assign(self, ${constants});\n{\n${readFileSync(join(root, "www", "offline.js"), "utf8")}}\n`,
  );
  return licences;
}

/** @param {string} licences */
async function buildSingleFile(licences) {
  const built = await build({
    root,
    logLevel: "warn",
    build: { write: false, assetsInlineLimit: () => true, rolldownOptions: { output: { codeSplitting: false } } },
  });
  const files = "output" in built ? built.output : fail("Vite gave no output.");
  /** @param {string} ending */
  const content = (ending) => {
    const file = files.find(({ fileName }) => fileName.endsWith(ending)) ?? fail(`Vite wrote no ${ending} file.`);
    return file.type === "chunk" ? file.code : String(file.source);
  };
  // Neither sequence may occur inside a script element.
  const script = content(".js").replace(/<(\/script|!--)/gi, "\\x3c$1");
  const icon = readFileSync(join(root, "www", "style", "icon.svg"), "base64");
  const escaped = licences.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const html = withPolicy(content(".html"), `'sha256-${sha256(script)}'`, "data:")
    .replace(/(<link rel="icon" href=")[^"]*/, `$1data:image/svg+xml;base64,${icon}`)
    .replace("</body>", () => `<pre id="licences" hidden>${escaped}</pre></body>`)
    .replace(/<link rel="stylesheet".*/, () => `<style>${content(".css")}</style>`)
    .replace(/<script type="module".*/, () => `<script type="module">${script}</script>`);
  writeFileSync(join(dist, "lambda-diamond.html"), html);
}

/** A teacher learns of a mistake here, and not from their class. */
async function checkOwnLessons() {
  const folder = join(root, "www", "lessons", "own");
  for (const name of readdirSync(folder).filter((it) => it.endsWith(".lesson"))) {
    await import("./package/node.js");
    const { readLesson } = await import("../pkg/lambda_diamond.js");
    try {
      const { warnings } = readLesson(readFileSync(join(folder, name), "utf8"), []);
      for (const warning of warnings) console.warn(`${name}: ${warning}`);
    } catch (error) {
      fail(`${name}: ${error instanceof Error ? error.message : error}`);
    }
  }
}

await checkOwnLessons();
await buildSingleFile(await buildHosted());
