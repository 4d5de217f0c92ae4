import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  publicDir: false,
  define: { IS_HOSTED: "false" },
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  server: { host: "localhost", watch: { ignored: ["**/target/**"] } },
  optimizeDeps: { entries: ["index.html"] },
  build: { target: "es2023", modulePreload: false, chunkSizeWarningLimit: 3000 },
});
