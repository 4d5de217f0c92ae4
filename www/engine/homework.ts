// Hand-ins and zips, which the whole engine reads and writes.

import type { HandIn, Submission } from "../../pkg/lambda_diamond.js";
import { call } from "./client";
import { wholeBuild } from "./module";

export const writeHandIn = (handIn: HandIn): Promise<string> =>
  call(wholeBuild, ({ remote }) => remote.writeHandIn(handIn));

export const unpack = (file: string, bytes: Uint8Array): Promise<Submission[]> =>
  call(wholeBuild, ({ remote }) => remote.unpack(file, bytes));

export const pack = (names: string[], contents: Uint8Array[]): Promise<Uint8Array> =>
  call(wholeBuild, ({ remote }) => remote.pack(names, contents));
