export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A quadratic curve. */
export interface Route {
  readonly control: Point;
  /** Points along it, from end to end, that lie outside its own states. */
  readonly samples: readonly Point[];
}

/** How far an edge may bow out, the straightest first. */
const BENDS = [0, 24, -24, 48, -48, 76, -76, 110, -110];
const CELL = 8;
const ROW = 10_000;
const AROUND = [-ROW, 0, ROW].flatMap((across) => [across - 1, across, across + 1]);
const LABEL_GAP = 20;

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

function cellOf({ x, y }: Point): number {
  return Math.round(x / CELL) * ROW + Math.round(y / CELL);
}

function cheapest<Option>(options: readonly Option[], cost: (option: Option, index: number) => number): Option {
  const costs = options.map(cost);
  return options[costs.indexOf(Math.min(...costs))];
}

/** Bends each edge to keep clear of states and of the edges before it, then finds free places for the labels. */
export class Router {
  readonly labels: Point[] = [];
  readonly #inked = new Map<number, Route[]>();

  constructor(
    private readonly obstacles: readonly Point[],
    private readonly clearance: number,
  ) {}

  route(from: Point, to: Point): Route {
    const hits = ({ samples }: Route): number =>
      this.obstacles.filter((point) => samples.some((sample) => distance(sample, point) < this.clearance)).length;
    const shared = ({ samples }: Route): number => samples.filter((sample) => this.#inked.has(cellOf(sample))).length;
    const best = cheapest(
      BENDS.map((bend) => this.#bent(from, to, bend)),
      (route, index) => 20 * hits(route) + shared(route) + Math.abs(BENDS[index]) / 24,
    );
    for (const cell of best.samples.map(cellOf)) this.#inked.set(cell, [...(this.#inked.get(cell) ?? []), best]);
    return best;
  }

  /** As near to the middle as other edges and labels allow. Ask only once every edge has its route. */
  label(route: Route): Point {
    const spots = route.samples.slice(1, -1);
    const best = cheapest(spots, (spot, index) => {
      const crossings = AROUND.filter((step) => this.#inked.get(cellOf(spot) + step)?.some((own) => own !== route));
      const neighbours = this.labels.filter((other) => distance(spot, other) < LABEL_GAP);
      return crossings.length + 5 * neighbours.length + Math.abs(index - spots.length / 2) / spots.length;
    });
    this.labels.push(best ?? route.control);
    return best ?? route.control;
  }

  #bent(from: Point, to: Point, bend: number): Route {
    const length = distance(from, to);
    const control = {
      x: (from.x + to.x) / 2 + (bend * (to.y - from.y)) / length,
      y: (from.y + to.y) / 2 - (bend * (to.x - from.x)) / length,
    };
    const along = (t: number): Point => {
      const mix = (a: number, b: number, c: number): number => (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t ** 2 * c;
      return { x: mix(from.x, control.x, to.x), y: mix(from.y, control.y, to.y) };
    };
    const count = Math.ceil(length / CELL);
    const samples = Array.from({ length: count }, (_, step) => along(step / count)).filter(
      (sample) => Math.min(distance(sample, from), distance(sample, to)) > this.clearance,
    );
    return { control, samples };
  }
}
