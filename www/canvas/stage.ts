// A canvas with its painter and its camera. All that changes between two frames is drawn once.

import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { Painter } from "../../pkg/lambda_diamond.js";
import { readPalette } from "../platform/palette";

/** A fitted picture stays above the zoom buttons. */
const BUTTON_ROOM = 26;

type Format = "png" | "svg" | "tikz";
export type Legend = [name: string, ink: number][];

export class Stage {
  /** Whether the camera has been moved, or held, since the picture was fitted. */
  isMoved = false;
  /** Asked for the text of nodes that have come into sight without one. */
  fetchLabels: ((nodes: Uint32Array) => Promise<string[]>) | undefined;
  /** Exports have it. On the page it is text beside the canvas. */
  legend: Legend = [];
  private readonly painter = new Painter();
  private readonly zoom = zoom<HTMLCanvasElement, unknown>().clickDistance(4);
  private readonly resizes = new ResizeObserver(() => this.resize());
  private palette = readPalette();
  private weight = 1;
  private size = { width: 0, height: 0 };
  private scene: Uint8Array | undefined;
  private marks = new Uint32Array();
  private frame = 0;
  private isFetching = false;

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.zoom.on("zoom", (event: { sourceEvent: Event | null }) => {
      this.isMoved ||= event.sourceEvent !== null;
      this.redraw();
    });
    select(canvas).call(this.zoom).on("dblclick.zoom", null);
    this.resizes.observe(canvas);
    this.resize();
    // A canvas does not ask for fonts itself, nor notice when they arrive.
    void document.fonts.load('20px "JetBrains Mono"', "λx").then(
      () => this.redraw(),
      () => {},
    );
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.resizes.disconnect();
    select(this.canvas).on(".zoom", null);
    this.scene = undefined;
    this.painter.free();
  }

  show(scene: Uint8Array): void {
    this.scene = scene;
    this.painter.load(scene);
    const scale = this.fitting()[2] ?? 1;
    this.zoom.scaleExtent([Math.min(scale / 3, zoomTransform(this.canvas).k), 40]);
    this.redraw();
  }

  mark(marks: number[]): void {
    if (marks.length === this.marks.length && marks.every((number, at) => number === this.marks[at])) return;
    this.marks = Uint32Array.from(marks);
    this.redraw();
  }

  restyle(weight: number): void {
    [this.palette, this.weight] = [readPalette(), weight];
    this.redraw();
  }

  private fitting(): Float32Array {
    const { width, height } = this.size;
    const largest = Math.max(1.35, width / 600) * this.weight;
    return this.painter.fitting(width, Math.max(height / 2, height - BUTTON_ROOM * this.weight), largest);
  }

  fit(): void {
    if (!this.scene) return;
    const [x = 0, y = 0, scale = 1] = this.fitting();
    this.zoom.transform(select(this.canvas), zoomIdentity.translate(x, y).scale(scale));
    this.isMoved = false;
  }

  zoomBy(factor: number): void {
    this.zoom.scaleBy(select(this.canvas), factor);
    this.isMoved = true;
  }

  panBy(x: number, y: number): void {
    const { k } = zoomTransform(this.canvas);
    this.zoom.translateBy(select(this.canvas), x / k, y / k);
    this.isMoved = true;
  }

  /** Pans as little as brings an item into sight. */
  reveal(item: number): void {
    const [x, y] = this.position(item) ?? [];
    if (x === undefined || y === undefined) return;
    const shift = (at: number, end: number): number => (at < 0 ? end / 4 - at : at > end ? (3 * end) / 4 - at : 0);
    const [across, down] = [shift(x, this.size.width), shift(y, this.size.height)];
    if (across !== 0 || down !== 0) this.panBy(across, down);
  }

  position(item: number): Float32Array | undefined {
    return this.scene && this.aimed().position(item);
  }

  itemAt(event: MouseEvent): number | undefined {
    return this.scene && this.aimed().itemAt(event.offsetX, event.offsetY);
  }

  private aimed(): Painter {
    const { x, y, k } = zoomTransform(this.canvas);
    this.painter.look(x, y, k, this.size.width, this.size.height, this.weight);
    return this.painter;
  }

  private resize(): void {
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    const isRefit = !this.isMoved && (width !== this.size.width || height !== this.size.height);
    this.size = { width, height };
    if (isRefit) this.fit();
    this.paint();
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => this.paint());
  }

  private paint(): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    const { canvas, scene } = this;
    const context = canvas.getContext("2d");
    if (!scene || !context) return;
    const [width, height] = [this.size.width, this.size.height].map((length) => Math.round(length * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.painter.mark(this.marks);
    const unlabelled = this.aimed().paint(context, devicePixelRatio, this.palette);
    canvas.dispatchEvent(new Event("painted", { bubbles: true }));
    if (unlabelled.length > 0 && !this.isFetching) void this.label(scene, unlabelled);
  }

  private async label(scene: Uint8Array, nodes: Uint32Array): Promise<void> {
    this.isFetching = true;
    const texts = await this.fetchLabels?.(nodes).catch(() => undefined);
    this.isFetching = false;
    if (!texts || this.scene !== scene) return;
    for (const [at, node] of nodes.entries()) this.painter.label(node, texts[at] ?? "…");
    this.redraw();
  }

  /** The whole picture, in the light theme. */
  async export(format: Format): Promise<Blob> {
    this.painter.legend(
      this.legend.map(([name]) => name),
      Uint32Array.from(this.legend, ([, ink]) => ink),
    );
    try {
      return this.write(format);
    } finally {
      this.painter.legend([], new Uint32Array());
    }
  }

  private write(format: Format): Blob | Promise<Blob> {
    const palette = readPalette("light");
    this.painter.mark(this.marks);
    if (format === "svg") return new Blob([this.painter.svg(palette)], { type: "image/svg+xml" });
    if (format === "tikz") return new Blob([this.painter.tikz(palette)], { type: "text/x-tex" });
    const [x = 0, y = 0, scale = 1, width = 1, height = 1] = this.painter.sheet();
    const density = Math.max(width, height) > 2000 ? 1 : 2;
    const sheet = Object.assign(document.createElement("canvas"), {
      width: Math.round(width * density),
      height: Math.round(height * density),
    });
    const context = sheet.getContext("2d");
    this.painter.look(x, y, scale, width, height, 1);
    if (context) this.painter.paint(context, density, palette);
    return new Promise((resolve, reject) => {
      sheet.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser could not make the image."))));
    });
  }
}
