// Code that is fetched only once something needs it.

import { signal } from "@preact/signals";
import { complain } from "./messages";

/** Gives a function to call while rendering. It has nothing until the module has come, and then renders again. */
export function onDemand<Module>(load: () => Promise<Module>): () => Module | undefined {
  const module = signal<Module | undefined>(undefined);
  let isAskedFor = false;
  return () => {
    if (!isAskedFor) {
      isAskedFor = true;
      load().then((loaded) => {
        module.value = loaded;
      }, complain);
    }
    return module.value;
  };
}
