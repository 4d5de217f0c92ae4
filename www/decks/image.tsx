// A picture from a file, which becomes a part of the slide's text.

import type { VNode } from "preact";
import { Button } from "../parts/controls";
import { MAX_IMAGE_BYTES } from "../platform/limits";
import { complain } from "../platform/messages";
import { Field } from "./fields";
import { type Slide, valuesOf, withValues } from "./text";

const TYPES = ["image/png", "image/jpeg", "image/webp", "image/gif", "image/svg+xml"];
/** A picture that is too large is tried with so many pixels along its longer side, in turn. */
const SIDES = [1600, 1200, 800];
const JOINT = " :: ";

function addressOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

function shrunk(image: HTMLImageElement, side: number): Promise<Blob | null> {
  const scale = Math.min(1, side / Math.max(image.width, image.height));
  const [width, height] = [Math.ceil(image.width * scale), Math.ceil(image.height * scale)];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d");
  // JPEG has no transparency, and would make it black.
  if (context) context.fillStyle = "#fff";
  context?.fillRect(0, 0, width, height);
  context?.drawImage(image, 0, 0, width, height);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", 0.8));
}

async function readImage(file: File): Promise<string> {
  const refusal = new Error(`“${file.name}” is no picture in PNG, JPEG, WebP, GIF or SVG.`);
  if (!TYPES.includes(file.type)) throw refusal;
  const image = Object.assign(new Image(), { src: await addressOf(file) });
  await image.decode().catch(() => Promise.reject(refusal));
  if (file.size <= MAX_IMAGE_BYTES) return image.src;
  for (const side of SIDES) {
    const smaller = await shrunk(image, side);
    if (smaller && smaller.size <= MAX_IMAGE_BYTES) return addressOf(smaller);
  }
  throw new Error(`“${file.name}” cannot be made to fit the limit on a picture, ${MAX_IMAGE_BYTES / 1000} kB.`);
}

export function SlideImage({ slide, onChange }: { slide: Slide; onChange: (slide: Slide) => void }): VNode {
  const [line] = valuesOf(slide, "image");
  const set = (...lines: string[]): void => onChange(withValues(slide, "image", lines));
  function pick(): void {
    const input = Object.assign(document.createElement("input"), { type: "file", accept: TYPES.join() });
    input.addEventListener("change", () => {
      const file = input.files?.[0];
      if (file) readImage(file).then((address) => set(file.name.replace(/\.\w+$/, "") + JOINT + address), complain);
    });
    input.click();
  }
  if (line === undefined) {
    return (
      <Button kind="chip" onClick={pick}>
        Add a picture from a file…
      </Button>
    );
  }
  const end = Math.max(0, line.lastIndexOf(JOINT));
  return (
    <>
      <Field label="The picture, in words" value={line.slice(0, end)} onChange={(to) => set(to + line.slice(end))} />
      <Button kind="quiet" label="Remove the picture" onClick={() => set()}>
        ×
      </Button>
    </>
  );
}
