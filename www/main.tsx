import { effect } from "@preact/signals";
import { render } from "preact";
import { resumeDeck } from "./decks/state";
import { wasm } from "./engine/module";
import { complain } from "./platform/messages";
import { hasUnkeptWork } from "./platform/storage";
import { inOrder, unfinished } from "./present/clicker";
import { resumeInk } from "./present/ink";
import { watchScreen } from "./present/screen";
import { keepTalk, resumeTalk } from "./present/talk";
import { takeKey } from "./room/lecturer";
import { startRoom } from "./room/panel";
import { relayMark } from "./room/protocol";
import { App } from "./shell/app";
import { onClickerKey, onKey } from "./shell/keys";
import { openAfterNavigation, openFiles, openFirst } from "./shell/opening";
import { isSupported, showUnsupported } from "./shell/support";
import { startKeeping } from "./state/keeping";
import { unanswered } from "./state/query";
import "./style/index.css";

/** Set by the build: only the hosted site has a service worker. */
declare const IS_HOSTED: boolean;

function openDropped(event: DragEvent): void {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  openFiles(files).catch(complain);
}

async function start(): Promise<void> {
  takeKey();
  addEventListener("popstate", takeKey);
  const root = document.getElementById("app") ?? document.body;
  root.replaceChildren();
  render(<App />, root);

  addEventListener("keydown", onClickerKey, { capture: true });
  addEventListener("keydown", onKey);
  addEventListener("popstate", openAfterNavigation);
  addEventListener("unhandledrejection", (event) => complain(event.reason));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", openDropped);

  effect(() => void root.toggleAttribute("data-busy", unanswered.value + unfinished.value > 0));
  watchScreen();
  startKeeping();
  // By now the last change has been kept, or refused.
  addEventListener("beforeunload", (event) => hasUnkeptWork() && event.preventDefault());
  await inOrder(async () => {
    await openFirst();
    resumeTalk();
    resumeInk();
    resumeDeck();
    startRoom();
  });
  keepTalk();
  // The page works without it, so a refusal needs no message.
  if (IS_HOSTED && relayMark === undefined)
    wasm.then(() => navigator.serviceWorker?.register("offline.js")).catch(() => {});
}

if (isSupported()) void start();
else showUnsupported();
