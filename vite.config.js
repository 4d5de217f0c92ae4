import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  publicDir: false,
  define: { IS_HOSTED: "false" },
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  server: { host: "localhost", watch: { ignored: ["**/target/**"] } },
  optimizeDeps: { entries: ["index.html"] },
  build: { target: ["safari17", "firefox125", "chrome114"], modulePreload: false, chunkSizeWarningLimit: 3000 },
});
