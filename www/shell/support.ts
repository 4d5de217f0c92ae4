// Whether this browser can run the page. The README and index.html name the oldest ones that can.

/** Popovers came last of what the page needs, and nested CSS just before them. */
export function isSupported(): boolean {
  return typeof WebAssembly === "object" && "showPopover" in HTMLElement.prototype && CSS.supports("selector(&)");
}

/** The message stands in the page from the start, for a browser that cannot even read this script. */
export function showUnsupported(): void {
  document.getElementById("unsupported")?.classList.add("certain");
}
