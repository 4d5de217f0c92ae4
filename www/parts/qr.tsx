// A link as a QR code. It is black on white in either theme, since some cameras read no other.

import type { VNode } from "preact";
import { encode } from "uqr";

export function QrCode({ link }: { link: string }): VNode {
  const { data, size } = encode(link, { border: 4 });
  const path = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
  return (
    <svg
      class="qr"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="QR code of the link"
      shape-rendering="crispEdges"
      data-link={link}
    >
      <path d={`M0 0h${size}v${size}H0z`} fill="#fff" />
      <path d={path} fill="#000" />
    </svg>
  );
}
