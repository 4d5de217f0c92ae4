// What stands in the place of a view until the engine has come.

import type { VNode } from "preact";
import { type Download, fetchEngineAgain } from "../engine/module";
import { Button } from "../parts/controls";
import { work } from "../state/store";

const TROUBLES = {
  stalled: "The download has stalled. You can wait for it, or try again.",
  failed:
    "The engine could not be loaded: its .wasm file is missing or damaged. If this stays so, tell whoever hosts the page.",
};

export function Loading({ share, trouble }: Download): VNode {
  return (
    <div class="blank loading">
      <pre>{work.value.document.trim()}</pre>
      {trouble !== "failed" && (
        <label>
          <progress value={share} /> Loading the engine
        </label>
      )}
      {trouble && (
        <p role="alert">
          {TROUBLES[trouble]} <Button onClick={fetchEngineAgain}>Try again</Button>
        </p>
      )}
    </div>
  );
}
