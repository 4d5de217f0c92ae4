// Files to text and back.

import { decodeFile, mostBytes } from "../../pkg/lambda_diamond.js";
import { megabytes } from "./limits";

export async function readBytes(file: File): Promise<Uint8Array> {
  const most = mostBytes(file.name);
  if (file.size > most) throw new Error(`This file is larger than the limit of ${megabytes(most)}.`);
  return new Uint8Array(await file.arrayBuffer());
}

export const readFile = async (file: File): Promise<string> => decodeFile(await readBytes(file));

export function download(name: string, content: Blob | string, type = "text/plain"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(typeof content === "string" ? new Blob([content], { type }) : content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}
