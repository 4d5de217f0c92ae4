// The engine's WebAssembly. It is fetched once: the painter runs it here, and the sessions in the worker.

import { initSync } from "../../pkg/lambda_diamond.js";
import wasmUrl from "../../pkg/lambda_diamond_bg.wasm?url";

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(wasmUrl);
  // An error page fails to compile, so the status needs no check of its own.
  const module = await WebAssembly.compile(await response.arrayBuffer());
  initSync({ module });
  return module;
}

export const wasm: Promise<WebAssembly.Module> = compile().catch(() => {
  throw new Error(
    "The engine could not be loaded: its .wasm file is missing or damaged. Reload the page, or tell whoever hosts it.",
  );
});

// Whoever needs the engine reports its absence.
wasm.catch(() => {});
