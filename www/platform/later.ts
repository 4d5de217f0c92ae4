// Code that is fetched only once something needs it.

import { signal } from "@preact/signals";
import { complain } from "./messages";

const IS_GONE =
  "This part of the page could not be loaded, probably because a new release has taken its place. Reload the page: your work is kept.";

/** The files of a release go when the next is deployed, and a tab that was open still asks for them. */
export function fetched<Module>(loading: Promise<Module>): Promise<Module> {
  return loading.catch(() => Promise.reject(new Error(IS_GONE)));
}

/** Call it while rendering. It has nothing until the module has come or has failed to, and then renders again. */
type Demand<Module> = () => { module?: Module; hasFailed?: boolean };

export function onDemand<Module>(load: () => Promise<Module>): Demand<Module> {
  const state = signal<ReturnType<Demand<Module>>>({});
  let isAskedFor = false;
  const ask = async (): Promise<void> => {
    isAskedFor = true;
    try {
      state.value = { module: await load() };
    } catch (error) {
      state.value = { hasFailed: true };
      complain(error);
    }
  };
  return () => {
    if (!isAskedFor) void ask();
    return state.value;
  };
}
