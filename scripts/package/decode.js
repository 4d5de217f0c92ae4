// Bytes to text, for the page and the command line.

/** @param {Uint8Array} bytes @returns {string} */
function encodingOf(bytes) {
  const [a, b, c, d] = bytes;
  const startsWide = (b === 0 && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0);
  if (startsWide || (c === 0 && d === 0 && bytes.length % 4 === 0) || (a === 0 && b === 0 && c === 0xfe))
    return "UTF-32";
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows by the zero half of its spaces and dots. A stray zero or two is not that.
  const sample = bytes.subarray(0, 4096);
  const odd = sample.reduce((lead, byte, at) => lead + (byte === 0 ? (at % 2) * 2 - 1 : 0), 0);
  if (12 * Math.abs(odd) <= sample.length) return "utf-8";
  return odd > 0 ? "utf-16le" : "utf-16be";
}

/** @param {Uint8Array} bytes @returns {string} */
export function decodeText(bytes) {
  const encoding = encodingOf(bytes);
  if (encoding === "UTF-32") throw new Error("This file’s encoding is UTF-32, or it is not text. Save it as UTF-8.");
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error("This file’s encoding is neither UTF-8 nor UTF-16. Save it as UTF-8.");
  }
}
