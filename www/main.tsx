import { render } from "preact";
import { wasm } from "./engine/client";
import { App } from "./shell/app";
import { onKey } from "./shell/keys";
import { openAddress, openFile, openFirst } from "./shell/opening";
import { startKeeping } from "./state/keeping";
import { complain } from "./state/messages";
import "./style/index.css";

/** Set by the build: only the hosted site has a service worker. */
declare const IS_HOSTED: boolean;

render(<App />, document.getElementById("app") ?? document.body);

addEventListener("keydown", onKey);
addEventListener("hashchange", () => openAddress().catch(complain));
addEventListener("unhandledrejection", (event) => complain(event.reason));
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  openFile(file).catch(complain);
});

wasm.then(
  async () => {
    startKeeping();
    await openFirst();
    // The page works without it, so a refusal needs no message.
    if (IS_HOSTED) navigator.serviceWorker?.register("offline.js").catch(() => {});
  },
  () => complain("The engine could not be loaded. Lambda Diamond needs a browser with WebAssembly."),
);
