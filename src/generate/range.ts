import type { Range } from './recipe.js';

/** How far the value lies outside the range; 0 inside it. */
export function outside(value: number, [least, most]: Range): number {
  return Math.max(0, least - value, value - most);
}

export function around(value: number, slack: number): Range {
  return [Math.max(0, value - slack), value + slack];
}

export function sum(values: readonly number[]): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
