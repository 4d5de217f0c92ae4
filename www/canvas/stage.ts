// A canvas with its painter and its camera. All that changes between two frames is drawn once.

import { effect, signal } from "@preact/signals";
import { pointer, select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { type Beat, type Labels, Painter } from "../../pkg/lambda_diamond.js";
import { readPalette } from "../platform/palette";
import { begin, type Cue, finish } from "../state/motion";
import { reportRoom } from "./room";

/** The smallest type of a picture, as a share of the page's own. That is 14 px on a laptop. */
const READABLE = 14 / 16;
/** In a hall it is at least this share of the screen's height. */
const READABLE_IN_HALL = 1 / 40;
/** A picture that has room to spare grows until its type is so many times the smallest. */
const MOST_GROWTH = 1.75;
/** The size of type at scale 1. */
const EM = 20;
const FONTS = ["Book", '"Book Upright"', '"Book Italic"', '"JetBrains Mono"'];
/** How much heavier strokes are for a projector. */
const HALL_WEIGHT = 1.6;

type Format = "png" | "svg" | "tikz";
/** Lane 0 stands for the ghosts of missing steps. */
export type Legend = [name: string, lane: number][];

export class Stage {
  /** Whether the camera has been moved, or held, since the picture was fitted. */
  readonly isMoved = signal(false);
  /** Asked for the text of nodes that have come into sight without one. */
  fetchLabels: ((nodes: Uint32Array) => Promise<Labels>) | undefined;
  /** Asked for the plain text of a graph's nodes, which an SVG carries. */
  fetchTerms: (() => Promise<string[]>) | undefined;
  /** Exports have it. On the page it is text beside the canvas. */
  legend: Legend = [];
  /** How many times further than usual a small picture may grow. */
  growth = 1;
  /** The pixels that a fitted picture leaves free above and below it. */
  margin = 0;
  /** A drag that begins on one of these items does not move the camera. */
  draggable: number[] = [];
  private readonly painter = new Painter();
  private readonly zoom = zoom<HTMLCanvasElement, unknown>().clickDistance(4);
  private readonly resizes = new ResizeObserver(() => this.resize());
  private palette = readPalette();
  private readable = 0;
  private whole: Uint8Array | undefined;
  private size = { width: 0, height: 0 };
  private scene: Uint8Array | undefined;
  private marks = new Uint32Array();
  private frame = 0;
  private isFetching = false;
  /** How far the film has come, while one plays. */
  private time: number | undefined;
  private stopFilm: (() => void) | undefined;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private isPresenting: boolean,
  ) {
    this.zoom.on("zoom", (event: { sourceEvent: Event | null }) => {
      if (event.sourceEvent) this.isMoved.value = true;
      if (event.sourceEvent && this.time !== undefined) finish();
      this.redraw();
    });
    const isCameraGesture = this.zoom.filter();
    this.zoom.filter((event: MouseEvent | TouchEvent, datum) => {
      return isCameraGesture.call(canvas, event, datum) && (event.type === "wheel" || !this.isOnDraggable(event));
    });
    select(canvas).call(this.zoom).on("dblclick.zoom", null);
    this.resizes.observe(canvas);
    this.resize();
    // A canvas does not ask for fonts itself, nor notice when they arrive.
    void Promise.allSettled(FONTS.map((font) => document.fonts.load(`${EM}px ${font}`, "(λx"))).then(() =>
      this.redraw(),
    );
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.stopFilm?.();
    this.resizes.disconnect();
    select(this.canvas).on(".zoom", null);
    this.scene = undefined;
    this.painter.free();
  }

  show(scene: Uint8Array): void {
    this.scene = scene;
    this.painter.load(scene);
    this.limitZoom();
    this.redraw();
  }

  /** Ends the film, and keeps the picture as it is now for the next one. */
  leave(keepsShot: boolean): void {
    this.stopFilm?.();
    this.time = undefined;
    this.painter.mark(this.marks);
    if (keepsShot) this.aimed().keepShot();
    this.redraw();
  }

  /** Moves from the picture that was left to this one. Without beats it takes only the cue's last. */
  play(cue: Cue, beats: Beat[]): void {
    const painter = this.sized();
    painter.mark(this.marks);
    for (const { scene, time } of beats)
      painter.addBeat(scene, time, this.isMoved.peek() ? undefined : this.largestScale());
    const start = beats.length > 0 ? 0 : cue.beats - 1;
    const hasFilm = cue.isBackwards ? painter.makeFilm(cue.beats, start) : painter.makeFilm(start, cue.beats);
    if (!hasFilm) return;
    this.stopFilm = effect(() => {
      this.time = cue.time.value;
      this.paint();
    });
    begin(cue);
  }

  mark(marks: number[]): void {
    if (marks.length === this.marks.length && marks.every((number, at) => number === this.marks[at])) return;
    this.marks = Uint32Array.from(marks);
    this.redraw();
  }

  /** Gives the overview the whole that the picture is a part of. */
  showWhole(whole: Uint8Array | undefined, place: number | undefined): void {
    if (whole !== this.whole) this.painter.loadWhole(whole);
    this.whole = whole;
    this.painter.markInWhole(place);
    this.redraw();
  }

  restyle(isPresenting: boolean): void {
    this.palette = readPalette();
    this.isPresenting = isPresenting;
    this.resize();
  }

  private get weight(): number {
    return this.isPresenting ? HALL_WEIGHT : 1;
  }

  private sized(): Painter {
    this.painter.resize(this.size.width, this.size.height, this.weight, this.readable);
    return this.painter;
  }

  private largestScale(): number {
    return (this.growth * MOST_GROWTH * this.readable) / EM;
  }

  private limitZoom(): void {
    const [, , scale = 1] = this.sized().opening(this.largestScale());
    this.zoom.scaleExtent([Math.min(scale / 3, zoomTransform(this.canvas).k), 40]);
  }

  /** Shows all of the picture. */
  frameScene(): void {
    if (!this.scene) return;
    const [x = 0, y = 0, scale = 1] = this.sized().opening(this.largestScale());
    this.zoom.transform(select(this.canvas), zoomIdentity.translate(x, y).scale(scale));
    if (this.margin > 0) {
      const [, , , height = 0] = this.aimed().bounds();
      this.zoom.scaleBy(select(this.canvas), Math.min(1, Math.max(0.5, (this.size.height - 2 * this.margin) / height)));
    }
    this.isMoved.value = false;
  }

  /** In pixels. */
  get typeSize(): number {
    return EM * zoomTransform(this.canvas).k;
  }

  isInOverview(event: MouseEvent): boolean {
    return this.aimed().isInOverview(event.offsetX, event.offsetY);
  }

  zoomBy(factor: number): void {
    finish();
    this.zoom.scaleBy(select(this.canvas), factor);
    this.isMoved.value = true;
  }

  panBy(x: number, y: number): void {
    const { k } = zoomTransform(this.canvas);
    this.zoom.translateBy(select(this.canvas), x / k, y / k);
    this.isMoved.value = true;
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

  /** The left, top, width and height of the picture in the window. */
  bounds(): number[] | undefined {
    if (!this.scene) return undefined;
    const { left, top } = this.canvas.getBoundingClientRect();
    const [x = 0, y = 0, ...size] = this.aimed().bounds();
    return [left + x, top + y, ...size];
  }

  /** The width and the height of an export, and then the bounds of the picture in it. */
  sheet(): number[] {
    return [...this.forExport().sheetSize()];
  }

  private isOnDraggable(event: MouseEvent | TouchEvent): boolean {
    if (this.draggable.length === 0) return false;
    const [x, y] = pointer("touches" in event ? event.touches[0] : event, this.canvas);
    return this.draggable.includes(this.aimed().itemAt(x, y, this.time) ?? -1);
  }

  isDot(item: number): boolean {
    return this.aimed().isDot(item);
  }

  itemAt(event: MouseEvent): number | undefined {
    return this.scene && this.aimed().itemAt(event.offsetX, event.offsetY, this.time);
  }

  private aimed(): Painter {
    const { x, y, k } = zoomTransform(this.canvas);
    this.sized().look(x, y, k);
    return this.painter;
  }

  private resize(): void {
    this.size = { width: this.canvas.clientWidth, height: this.canvas.clientHeight };
    const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
    this.readable = Math.max(READABLE * rem, this.isPresenting ? READABLE_IN_HALL * innerHeight : 0);
    reportRoom(this.sized().room());
    if (!this.isMoved.peek()) this.frameScene();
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
    const unlabelled = this.aimed().paint(context, devicePixelRatio, this.palette, this.time);
    canvas.toggleAttribute("data-moving", this.time !== undefined);
    canvas.dispatchEvent(new Event("painted", { bubbles: true }));
    if (unlabelled.length > 0 && !this.isFetching) void this.label(scene, unlabelled);
  }

  private async label(scene: Uint8Array, nodes: Uint32Array): Promise<void> {
    this.isFetching = true;
    const labels = await this.fetchLabels?.(nodes).catch(() => undefined);
    this.isFetching = false;
    if (!labels || this.scene !== scene) return;
    this.painter.label(nodes, labels.scene);
    this.redraw();
  }

  private forExport(): Painter {
    const [names, lanes] = [this.legend.map(([name]) => name), Uint32Array.from(this.legend, ([, lane]) => lane)];
    this.painter.mark(this.marks);
    this.painter.legend(names, lanes);
    return this.painter;
  }

  /** A TikZ picture, to paste into a document. */
  latex(): string {
    return this.forExport().tikz(false);
  }

  /** The whole picture, in the light theme. */
  async export(format: Format): Promise<Blob> {
    if (format === "tikz") return new Blob([this.forExport().tikz(true)], { type: "text/x-tex" });
    if (format === "svg") {
      const terms = (await this.fetchTerms?.()) ?? [];
      return new Blob([this.forExport().svg(terms)], { type: "image/svg+xml" });
    }
    const [width = 1, height = 1] = this.forExport().sheetSize();
    const density = Math.max(width, height) > 2000 ? 1 : 2;
    const sheet = Object.assign(document.createElement("canvas"), {
      width: Math.round(width * density),
      height: Math.round(height * density),
    });
    const context = sheet.getContext("2d");
    if (context) this.painter.paintSheet(context, density);
    return new Promise((resolve, reject) => {
      sheet.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser could not make the image."))));
    });
  }
}
