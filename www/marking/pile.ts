// The files that were last marked. The tab keeps them, so that the table opens again, also after a reload.

import { gunzipSync, gzipSync, strFromU8, strToU8 } from "fflate";
import type { ClassList, Submission } from "../../pkg/lambda_diamond.js";
import { recall, remember } from "../platform/storage";

export interface Pile {
  sheets: [name: string, text: string][];
  files: Submission[];
  class: ClassList | undefined;
}

/** It is there even if storage refuses it. */
let last: { title: string; pile: Pile } | undefined;

export function keepPile(title: string, pile: Pile): void {
  last = { title, pile };
  const packed = strFromU8(gzipSync(strToU8(JSON.stringify(pile)), { level: 1 }), true);
  const isKept = remember("sessionStorage", "pile-1", packed);
  remember("sessionStorage", "pile-1:title", isKept ? title : "");
}

export const lastMarkedTitle = (): string | undefined =>
  last?.title ?? (recall("sessionStorage", "pile-1:title") || undefined);

export const lastPile = (): Pile =>
  last?.pile ?? JSON.parse(strFromU8(gunzipSync(strToU8(recall("sessionStorage", "pile-1") ?? "", true))));
