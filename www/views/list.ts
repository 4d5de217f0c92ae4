// The views, in the order of their tabs.

import { registerView } from "../state/selection";
import { check } from "./check/definition";
import { churchRosser } from "./church-rosser/definition";
import { develop } from "./develop/definition";
import { hoas } from "./hoas/definition";
import { meaning } from "./meaning/definition";
import { reduce } from "./reduce/definition";
import { standardize } from "./standardize/definition";
import { types } from "./types/definition";

export const VIEWS = [reduce, develop, churchRosser, standardize, check, types, meaning, hoas];

for (const { name, fields } of VIEWS) registerView(name, fields);

export const isAboutSteps = (view: string): boolean => VIEWS.some((it) => it.name === view && it.isAboutSteps);
