// The painter's inks, read from the style sheet so that text and pictures cannot disagree.

import sheet from "../../src/app/scene/palette.css?raw";

const [lightTheme = ""] = sheet.split("}");
const NAMES = [...lightTheme.matchAll(/--(\w+):/g)].map(([, name]) => name);

export const ACCENT = NAMES.indexOf("accent");
/** A mark in the paper's ink leaves a link its own colour. */
export const OWN_INK = NAMES.indexOf("paper");
export const TEXT = NAMES.indexOf("text");

export const COLOURS = 6;
export const colour = (number: number): number => NAMES.indexOf(`c${number % COLOURS}`);

/** CSS colours as `0xRRGGBB`. */
function resolve(colours: string[]): Uint32Array {
  const probe = document.body.appendChild(document.createElement("i"));
  // Forced colours would otherwise give every ink the colour of text.
  probe.style.setProperty("forced-color-adjust", "none");
  const resolved = Uint32Array.from(colours, (colour) => {
    probe.style.color = colour;
    const channels = getComputedStyle(probe).color.match(/\d+/g) ?? [];
    return channels.slice(0, 3).reduce((rgb, channel) => (rgb << 8) | Number(channel), 0);
  });
  probe.remove();
  return resolved;
}

export function readPalette(): Uint32Array {
  const variables = NAMES.map((name) => `var(--${name})`);
  return resolve(variables);
}

export const systemPaper = (): number => resolve(["Canvas"])[0] ?? 0;

/** Green carries most of a colour's brightness. */
export const isDark = (rgb: number): boolean => ((rgb >> 8) & 0xff) < 0x80;
