// A dot for each student, which walks along their path, and a band on each edge that shows how many took it.

export type Point = [x: number, y: number];

/** In steps a second. */
const SPEED = 1.6;
/** How quickly a dot finds its seat, and a band its width. */
const EASING = 7;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const INKS = ["c0", "c1", "c2", "c3", "c4", "c5"];

interface Dot {
  /** The nodes of its path, and how far along it has come. */
  way: number[];
  progress: number;
  at: Point | undefined;
}

/** The seats round a term, the nearest first. They lie in a flat spiral that leaves the text free. */
function seatsRound(halfWidth: number, halfHeight: number, spacing: number, count: number): Point[] {
  const seats: Point[] = [];
  const stretch = Math.max(1.5, Math.min(3, halfWidth / halfHeight));
  for (let nth = 0; seats.length < count; nth++) {
    const radius = spacing * Math.sqrt(nth / stretch);
    const [x, y] = [stretch * radius * Math.cos(nth * GOLDEN_ANGLE), radius * Math.sin(nth * GOLDEN_ANGLE)];
    if (Math.abs(x) > halfWidth || Math.abs(y) > halfHeight) seats.push([x, y]);
  }
  return seats;
}

export class Crowd {
  private readonly dots = new Map<string, Dot>();
  /** The width of each edge's band as it is drawn, in students. */
  private readonly bands = new Map<string, number>();

  /** A dot whose path has changed goes back to where the two part. */
  follow(ways: Map<string, number[]>): void {
    for (const [name, way] of ways) {
      const dot = this.dots.get(name) ?? { way, progress: 0, at: undefined };
      const parting = way.findIndex((node, nth) => node !== dot.way[nth]);
      dot.progress = Math.min(dot.progress, (parting < 0 ? way.length : parting) - 1);
      this.dots.set(name, Object.assign(dot, { way }));
    }
  }

  /** `lengths` has the number of characters of each term. Without a time, all is drawn where it will end. */
  draw(
    context: CanvasRenderingContext2D,
    nodes: Point[],
    lengths: number[],
    em: number,
    seconds: number | undefined,
  ): void {
    const style = getComputedStyle(context.canvas);
    const ease = seconds === undefined ? 1 : 1 - Math.exp(-EASING * seconds);
    const [radius, walked] = [
      em * Math.min(0.24, Math.max(0.1, 2.2 / Math.sqrt(this.dots.size))),
      new Map<string, number>(),
    ];
    const resting = new Map<number, Dot[]>();
    const move = (dot: Dot, [x, y]: Point): void => {
      const [oldX, oldY] = dot.at ?? [x, y];
      dot.at = [oldX + ease * (x - oldX), oldY + ease * (y - oldY)];
    };
    for (const [nth, dot] of [...this.dots.values()].entries()) {
      // Each has a pace of its own, so that a crowd spreads along an edge.
      const pace = SPEED * (0.65 + 0.7 * ((nth * 0.618) % 1));
      dot.progress = Math.min(dot.way.length - 1, dot.progress + pace * (seconds ?? Infinity));
      const step = Math.floor(dot.progress);
      for (let done = 0; done < dot.progress; done++) {
        const edge = `${dot.way[done]} ${dot.way[done + 1]}`;
        walked.set(edge, (walked.get(edge) ?? 0) + 1);
      }
      const [from = 0, to] = dot.way.slice(step);
      if (to === undefined) resting.set(from, [...(resting.get(from) ?? []), dot]);
      else {
        const [[x0, y0], [x1, y1], part] = [nodes[from] ?? [0, 0], nodes[to] ?? [0, 0], dot.progress - step];
        move(dot, [x0 + part * (x1 - x0) + 0.4 * em * Math.sin(nth), y0 + part * (y1 - y0)]);
      }
    }
    for (const [node, dots] of resting) {
      const [x, y] = nodes[node] ?? [0, 0];
      const seats = seatsRound(em * (0.21 * (lengths[node] ?? 0) + 0.5), 0.75 * em, 1.3 * radius, dots.length);
      for (const [nth, dot] of dots.entries()) move(dot, [x + (seats[nth]?.[0] ?? 0), y + (seats[nth]?.[1] ?? 0)]);
    }

    Object.assign(context, { strokeStyle: style.getPropertyValue("--accent"), globalAlpha: 0.22, lineCap: "round" });
    for (const edge of new Set([...walked.keys(), ...this.bands.keys()])) {
      const before = this.bands.get(edge) ?? 0;
      const width = before + ease * ((walked.get(edge) ?? 0) - before);
      this.bands.set(edge, width);
      const [[x0, y0] = [0, 0], [x1, y1] = [0, 0]] = edge.split(" ").map((node) => nodes[Number(node)]);
      // It keeps clear of the two terms.
      const inset = Math.min(0.4, (0.9 * em) / Math.max(1, Math.abs(y1 - y0)));
      context.lineWidth = em * Math.sqrt(Math.min(1, width / this.dots.size));
      context.beginPath();
      context.moveTo(x0 + inset * (x1 - x0), y0 + inset * (y1 - y0));
      context.lineTo(x1 - inset * (x1 - x0), y1 - inset * (y1 - y0));
      if (width > 0.05) context.stroke();
    }
    context.globalAlpha = 0.9;
    for (const [colour, ink] of INKS.entries()) {
      context.fillStyle = style.getPropertyValue(`--${ink}`);
      context.beginPath();
      for (const [x, y] of [...this.dots.values()].flatMap(({ at }, nth) =>
        at && nth % INKS.length === colour ? [at] : [],
      )) {
        context.moveTo(x + radius, y);
        context.arc(x, y, radius, 0, 2 * Math.PI);
      }
      context.fill();
    }
  }
}
