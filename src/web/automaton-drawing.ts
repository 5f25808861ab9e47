import type { AutomatonAnswer } from '../answers/shapes/automaton.js';
import { escapeHtml } from '../render/wording.js';

interface Point {
  readonly x: number;
  readonly y: number;
}

const MOST_STATES = 80;
const RADIUS = 17;
const [ACROSS, DOWN, MARGIN] = [112, 68, 62];
/** How far an edge may bow out, the straightest first. */
const BENDS = [0, 22, -22, 44, -44, 70, -70, 100, -100];

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
const written = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;

function towards(from: Point, to: Point, length: number): Point {
  const share = length / distance(from, to);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** A state's column is its distance from the first state, or from the first one of a part that nothing leads to. */
function placed(successors: ReadonlyMap<string, ReadonlyMap<string, unknown>>): Map<string, Point> {
  const columns: string[][] = [];
  const depths = new Map<string, number>();
  for (const root of successors.keys()) {
    if (depths.has(root)) continue;
    depths.set(root, 0);
    const queue = [root];
    for (const name of queue) {
      const depth = depths.get(name) ?? 0;
      columns[depth] = [...(columns[depth] ?? []), name];
      for (const next of successors.get(name)?.keys() ?? []) {
        if (depths.has(next)) continue;
        depths.set(next, depth + 1);
        queue.push(next);
      }
    }
  }
  const tallest = Math.max(...columns.map(({ length }) => length));
  return new Map(
    columns.flatMap((names, depth) =>
      names.map((name, index) => [name, { x: depth * ACROSS, y: (index + (tallest - names.length) / 2) * DOWN }]),
    ),
  );
}

function along(from: Point, control: Point, to: Point, t: number): Point {
  const mix = (a: number, b: number, c: number): number => (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t ** 2 * c;
  return { x: mix(from.x, control.x, to.x), y: mix(from.y, control.y, to.y) };
}

/** The curve that keeps clearest of other states, with its label clear of other labels. */
function route(from: Point, to: Point, states: readonly Point[], labels: readonly Point[], isTwoWay: boolean): Point[] {
  const length = distance(from, to);
  const others = states.filter((state) => state !== from && state !== to);
  const candidates = BENDS.filter((bend) => !isTwoWay || bend > 0).map((bend) => {
    const control = {
      x: (from.x + to.x) / 2 + (bend * (to.y - from.y)) / length,
      y: (from.y + to.y) / 2 - (bend * (to.x - from.x)) / length,
    };
    const samples = Array.from({ length: 19 }, (_, step) => along(from, control, to, (step + 1) / 20));
    const hits = others.filter((state) => samples.some((sample) => distance(sample, state) < RADIUS + 6)).length;
    const label = [9, 11, 7, 13, 5]
      .map((step) => samples[step])
      .find((spot) => labels.every((other) => distance(spot, other) > 20));
    return { control, label: label ?? samples[9], cost: 2 * hits + Number(!label) };
  });
  const { control, label } = candidates.reduce((best, next) => (next.cost < best.cost ? next : best));
  return [control, label];
}

function arrow(path: string, control: Point, tip: Point): string {
  const base = towards(tip, control, 8);
  const [dx, dy] = [(tip.y - base.y) * 0.4, (base.x - tip.x) * 0.4];
  const wings = [1, -1].map((side) => written({ x: base.x + side * dx, y: base.y + side * dy }));
  return `<path class="edge" d="${path}"/><path d="M${written(tip)}L${wings.join('L')}z"/>`;
}

/** States by name, with their transitions. A state that is only a target so far has a dashed outline. */
export function automatonSvg(
  { states }: AutomatonAnswer,
  printed: (label: string) => string = (label) => label,
): string | undefined {
  const successors = new Map(states.map(({ name }) => [name, new Map<string, string[]>()]));
  for (const { name, edges } of states) {
    for (const { label, targets } of edges) {
      for (const target of targets) {
        if (!successors.has(target)) successors.set(target, new Map());
        const own = successors.get(name);
        own?.set(target, [...(own.get(target) ?? []), printed(label)]);
      }
    }
  }
  if (successors.size === 0 || successors.size > MOST_STATES) return undefined;
  const points = placed(successors);
  const at = (name: string): Point => points.get(name) as Point;
  const text = ({ x, y }: Point, content: string, classes: string): string =>
    `<text class="${classes}" x="${x.toFixed(1)}" y="${(y + 4).toFixed(1)}">${escapeHtml(content)}</text>`;

  const start = at(states[0].name);
  const entrance = [38, RADIUS].map((gap) => ({ x: start.x - gap, y: start.y }));
  const lines = [arrow(`M${entrance.map(written).join('L')}`, entrance[0], entrance[1])];
  const texts: string[] = [];
  const spots: Point[] = [];
  for (const [name, targets] of successors) {
    for (const [target, labels] of targets) {
      const [from, to] = [at(name), at(target)];
      const beside = (dx: number, dy: number): Point => ({ x: from.x + dx, y: from.y + dy });
      const [control, spot] =
        from === to
          ? [beside(18, -44), beside(0, -38)]
          : route(from, to, [...points.values()], spots, successors.get(target)?.has(name) === true);
      const controls = from === to ? [beside(-18, -44), control] : [control];
      const [tail, tip] = [towards(from, controls[0], RADIUS), towards(to, control, RADIUS)];
      const curve = `${from === to ? 'C' : 'Q'}${[...controls, tip].map(written).join(' ')}`;
      lines.push(arrow(`M${written(tail)}${curve}`, control, tip));
      spots.push(spot);
      texts.push(text(spot, labels.join(', '), 'label'));
    }
  }
  const circles = [...points].map(([name, point]) => {
    const classes = states.some((state) => state.name === name) ? 'node' : 'node missing';
    return `<circle class="${classes}" cx="${point.x}" cy="${point.y}" r="${RADIUS}"/>${text(point, name, 'name')}`;
  });
  const all = [...points.values(), ...spots];
  const [xs, ys] = [all.map(({ x }) => x), all.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs) - MARGIN, Math.min(...ys) - MARGIN / 2];
  const [width, height] = [Math.max(...xs) + MARGIN - left, Math.max(...ys) + MARGIN / 2 - top].map(Math.ceil);
  const box = `width="${width}" height="${height}" viewBox="${written({ x: left, y: top })} ${width} ${height}"`;
  return `<svg class="automaton" ${box}>${[...lines, ...circles, ...texts].join('')}</svg>`;
}
