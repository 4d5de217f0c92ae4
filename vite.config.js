import { statSync } from "node:fs";
import { defineConfig } from "vite";

const engine = statSync(new URL("pkg/lambda_diamond_bg.wasm", import.meta.url));

const jsx = /** @type {const} */ ({ runtime: "automatic", importSource: "preact" });

export default defineConfig({
  base: "./",
  publicDir: false,
  define: { IS_HOSTED: "false", ENGINE_BYTES: String(engine.size) },
  oxc: { jsx },
  server: { host: "localhost", watch: { ignored: ["**/target/**"] } },
  // The scan for dependencies has settings of its own, and does not follow a worker's imports.
  optimizeDeps: { entries: ["index.html", "www/engine/worker.ts"], rolldownOptions: { transform: { jsx } } },
  build: { target: ["safari17", "firefox125", "chrome114"], modulePreload: false, chunkSizeWarningLimit: 3000 },
});
