// A canvas with its painter and its camera. All that changes between two frames is drawn once.

import { effect } from "@preact/signals";
import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { type Beat, Painter } from "../../pkg/lambda_diamond.js";
import { readPalette } from "../platform/palette";
import { begin, type Cue, finish } from "../state/motion";
import { reportRoom } from "./room";

/** A fitted picture stays above the zoom buttons. */
const BUTTON_ROOM = 26;
/** The smallest type that a picture opens with, in pixels. A phone is held close. */
const READABLE = { desk: 14, hall: 18, phone: 12 };
const PHONE_WIDTH = 480;
/** How much heavier strokes are for a projector. */
const HALL_WEIGHT = 1.6;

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
  /** Whether the camera shows all of a picture, rather than as much as can be read. */
  private showsAll = false;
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
      this.isMoved ||= event.sourceEvent !== null;
      if (event.sourceEvent && this.time !== undefined) finish();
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
    const painter = this.aboveButtons();
    painter.mark(this.marks);
    for (const { scene, time } of beats) painter.addBeat(scene, time, this.isMoved ? undefined : this.largestScale());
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

  private sized(height: number): Painter {
    const place = innerWidth < PHONE_WIDTH ? "phone" : this.isPresenting ? "hall" : "desk";
    this.painter.resize(this.size.width, height, this.weight, READABLE[place]);
    return this.painter;
  }

  private aboveButtons(): Painter {
    const { height } = this.size;
    return this.sized(Math.max(height / 2, height - BUTTON_ROOM * this.weight));
  }

  private largestScale(): number {
    return Math.max(1.2, this.size.width / 700) * this.weight;
  }

  private limitZoom(): void {
    const [, , scale = 1] = this.aboveButtons().fitting(this.largestScale());
    this.zoom.scaleExtent([Math.min(scale / 3, zoomTransform(this.canvas).k), 40]);
  }

  /** Points the camera afresh, in the same way as last time unless it is told. */
  frameScene(showsAll = this.showsAll): void {
    this.showsAll = showsAll;
    if (!this.scene) return;
    const painter = this.aboveButtons();
    const [x = 0, y = 0, scale = 1] = showsAll
      ? painter.fitting(this.largestScale())
      : painter.opening(this.largestScale());
    this.zoom.transform(select(this.canvas), zoomIdentity.translate(x, y).scale(scale));
    this.isMoved = false;
  }

  /** The point of the scene that a click on the overview stands for. */
  overviewAt(event: MouseEvent): Float32Array | undefined {
    return this.scene && this.aimed().overviewAt(event.offsetX, event.offsetY);
  }

  centreOn([x = 0, y = 0]: Float32Array): void {
    this.zoom.translateTo(select(this.canvas), x, y);
    this.isMoved = true;
  }

  zoomBy(factor: number): void {
    finish();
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
    return this.scene && this.aimed().itemAt(event.offsetX, event.offsetY, this.time);
  }

  private aimed(): Painter {
    const { x, y, k } = zoomTransform(this.canvas);
    this.sized(this.size.height).look(x, y, k);
    return this.painter;
  }

  private resize(): void {
    this.size = { width: this.canvas.clientWidth, height: this.canvas.clientHeight };
    reportRoom(this.aboveButtons().room());
    if (!this.isMoved) this.frameScene();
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
    const unlabelled = this.aimed().paint(context, devicePixelRatio, this.palette, true, this.time);
    canvas.toggleAttribute("data-moving", this.time !== undefined);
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
    this.painter.mark(this.marks);
    if (format === "svg") return new Blob([this.painter.svg()], { type: "image/svg+xml" });
    if (format === "tikz") return new Blob([this.painter.tikz()], { type: "text/x-tex" });
    const [x = 0, y = 0, scale = 1, width = 1, height = 1] = this.painter.sheet();
    const density = Math.max(width, height) > 2000 ? 1 : 2;
    const sheet = Object.assign(document.createElement("canvas"), {
      width: Math.round(width * density),
      height: Math.round(height * density),
    });
    const context = sheet.getContext("2d");
    this.painter.resize(width, height, 1, READABLE.desk);
    this.painter.look(x, y, scale);
    if (context) this.painter.paint(context, density, Painter.paperPalette(), false);
    return new Promise((resolve, reject) => {
      sheet.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser could not make the image."))));
    });
  }
}
