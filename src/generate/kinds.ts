import type { Analysis } from '../engine/analysis.js';
import { METHOD_NAMES, METHODS, type Method, type MethodName } from '../engine/methods.js';
import { outside } from './range.js';
import type { Draw, Kind, Range } from './recipe.js';

const NEAR_MISS_CONFLICTS: Range = [1, 2];

/** Where a grammar must stand among the classes. */
export interface Standing {
  readonly within?: MethodName;
  /** A class that it misses by one or two conflicts. */
  readonly nearly?: MethodName;
  readonly beyond: readonly MethodName[];
}

export function inOrder(classes: readonly MethodName[]): MethodName[] {
  return METHOD_NAMES.filter((name) => classes.includes(name));
}

export function standingsForDraw(draw: Draw, { name, weaker }: Method): Map<Kind, Standing> {
  const fits: [Kind, Standing] = ['fits', { within: name, beyond: weaker ? [weaker] : [] }];
  const nearMiss: [Kind, Standing] = ['near-miss', { nearly: name, beyond: [] }];
  return new Map(draw === 'mixed' ? [fits, nearMiss] : [draw === 'near-miss' ? nearMiss : fits]);
}

/** One kind for each class, as the first that holds the grammar, and one for a grammar in none. */
export function standingsForClasses(classes: readonly MethodName[]): Map<Kind, Standing> {
  const standings = new Map<Kind, Standing>(
    classes.map((within, index) => [within, { within, beyond: classes.slice(0, index) }]),
  );
  return standings.set('none', { nearly: classes.at(-1), beyond: classes.slice(0, -1) });
}

/** 0 for a grammar with this standing. Counting stops once it has passed `bound`. */
export function distanceFrom({ within, nearly, beyond }: Standing, analysis: Analysis, bound: number): number {
  let distance = 0;
  // The smaller classes are the quicker to test.
  for (const name of beyond) if (distance <= bound && analysis.isIn(name)) distance += 2;
  if (distance > bound) return distance;
  if (within && !analysis.isIn(within)) distance += bound < 1 ? 1 : analysis.conflictCount(METHODS[within]);
  if (nearly) distance += outside(analysis.conflictCount(METHODS[nearly]), NEAR_MISS_CONFLICTS);
  return distance;
}
