// The painter's inks, read from the style sheet so that text and pictures cannot disagree.

const NAMES = ["paper", "text", "faint", "line", "accent", "wash", "warning", "c0", "c1", "c2", "c3", "c4", "c5"];

export const ACCENT = NAMES.indexOf("accent");
export const TEXT = NAMES.indexOf("text");
export const WARNING = NAMES.indexOf("warning");
export const COLOURS = 6;
export const colourInk = (colour: number): number => NAMES.indexOf("c0") + (colour % COLOURS);

export function readPalette(theme?: "light"): Uint32Array {
  const probe = document.body.appendChild(document.createElement("i"));
  if (theme) probe.dataset.theme = theme;
  const palette = Uint32Array.from(NAMES, (name) => {
    probe.style.color = `var(--${name})`;
    const channels = getComputedStyle(probe).color.match(/\d+/g) ?? [];
    return channels.slice(0, 3).reduce((rgb, channel) => (rgb << 8) | Number(channel), 0);
  });
  probe.remove();
  return palette;
}
