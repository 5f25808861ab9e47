import { DEFAULT_NOTATION } from '../../src/answers/notation.js';
import { dealExercise } from '../../src/generate/deal.js';
import { planExercise } from '../../src/generate/plan.js';
import type { Recipe } from '../../src/generate/recipe.js';

export const notation = DEFAULT_NOTATION;

export function recipeOf(fields: Partial<Recipe>): Recipe {
  return {
    id: 'q1',
    method: 'll1',
    difficulty: 'medium',
    draw: 'fits',
    tasks: ['table'],
    details: {},
    words: 'accepted',
    ...fields,
  };
}

export function idsUpTo(count: number) {
  return Array.from({ length: count }, (_, index) => String(index + 1).padStart(3, '0'));
}

export async function dealClass(fields: Partial<Recipe>, count: number, seed = 'test') {
  const recipe = recipeOf(fields);
  const plan = planExercise(recipe, seed, notation);
  const deal = { recipe, plan, seed, notation, ids: idsUpTo(count), existing: new Map() };
  const byId = await dealExercise(deal);
  return { recipe, plan, deal, byId, variants: [...byId.values()] };
}

export function spread(values: number[]) {
  return Math.max(...values) - Math.min(...values);
}

export function tally(values: unknown[]) {
  const counts: Record<string, number> = {};
  for (const value of values) counts[String(value)] = (counts[String(value)] ?? 0) + 1;
  return counts;
}

/** "S a S b; S" is S → a S b | ε. */
export function grammarOf(text: string) {
  const productions = text.split(';').map((rule) => {
    const [head, ...body] = rule.trim().split(' ');
    return { head, body };
  });
  return { start: productions[0].head, productions };
}
