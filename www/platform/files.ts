// Files to text and back.

import { decodeFile } from "../../pkg/lambda_diamond.js";
import { MAX_WORK_BYTES, megabytes } from "./limits";

export async function readFile(file: File): Promise<string> {
  if (file.size > MAX_WORK_BYTES) {
    throw new Error(`This file is larger than the limit of ${megabytes(MAX_WORK_BYTES)}.`);
  }
  return decodeFile(new Uint8Array(await file.arrayBuffer()));
}

export function download(name: string, content: Blob | string, type = "text/plain"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(typeof content === "string" ? new Blob([content], { type }) : content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}
