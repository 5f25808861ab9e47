import type { Draft } from './draft.js';
import type { Profile } from './recipe.js';

/** What a student could count at a glance. Where the verdict differs between variants, these counts must not. */
export function profileOf(draft: Draft, nonterminals: number): Profile {
  const profile = {
    symbols: 0,
    emptyBodies: 0,
    unitBodies: 0,
    leftRecursive: 0,
    leadingNonterminals: 0,
    repeatedOpenings: 0,
  };
  draft.forEach(({ head, body }, index) => {
    profile.symbols += body.length;
    if (body.length === 0) profile.emptyBodies++;
    else {
      if (body.length === 1 && body[0] < nonterminals) profile.unitBodies++;
      if (body[0] === head) profile.leftRecursive++;
      if (body[0] < nonterminals) profile.leadingNonterminals++;
      if (draft.findIndex((rule) => rule.head === head && rule.body[0] === body[0]) < index) profile.repeatedOpenings++;
    }
  });
  return profile;
}

export function distanceBetween(one: Profile, other: Profile): number {
  return (
    Math.abs(one.symbols - other.symbols) +
    Math.abs(one.emptyBodies - other.emptyBodies) +
    Math.abs(one.unitBodies - other.unitBodies) +
    Math.abs(one.leftRecursive - other.leftRecursive) +
    Math.abs(one.leadingNonterminals - other.leadingNonterminals) +
    Math.abs(one.repeatedOpenings - other.repeatedOpenings)
  );
}
