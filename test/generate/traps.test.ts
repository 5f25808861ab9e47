import { expect, test } from 'vitest';
import { Analysis } from '../../src/engine/analysis.js';
import { TRAP_NAMES, type TrapName } from '../../src/generate/recipe.js';
import { TRAPS } from '../../src/generate/traps.js';
import { Grammar } from '../../src/grammar/model.js';
import { grammarOf } from './support.js';

/** A grammar with the trap, and a close one without it. */
const CASES: Record<TrapName, [string, string]> = {
  nullable: ['S a S; S', 'S a S; S b'],
  'nullable-follow': ['S A b A; A a; A', 'S A b; A a; A'],
  'inherited-follow': ['S B A; A a; A; B b', 'S B A c; A a; A; B b'],
  'first-through-nullable': ['S A b; A a; A', 'S b A; A a; A'],
  'second-symbol': ['S a b; S a c', 'S a b c; S a b d'],
  'follow2-cell': ['S A b c; A a; A', 'S b c A; A a; A'],
  'split-lookahead': ['S A b; A a', 'S A b; A a c'],
  'deep-closure': ['S a A; A B b; B c', 'S a A; A b B; B c'],
  'automaton-cycle': ['S a S; S b', 'S S a; S b'],
  'shared-kernel': ['S a b; S a c', 'S a b; S b c'],
  'two-reductions': ['S A a; S B b; A c; B c', 'S A a; S B b; A c; B d'],
  'direct-left-recursion': ['S S a; S b', 'S A a; A S b; A c'],
  'indirect-left-recursion': ['S A a; A S b; A c', 'S S a; S A; A b'],
  'common-prefix': ['S a b; S a c', 'S a b; S A; A a c'],
  'nested-prefix': ['S a b c; S a b d; S a f', 'S a b c; S a b d; S a b f'],
  unproductive: ['S a; S A; A b A', 'S a; S A; A b A; A c'],
  unreachable: ['S a; A b', 'S a; S A B; A b A; B c'],
  'late-unreachable': ['S a; S A B; A b A; B c', 'S a; S A; A b A; B c'],
};

test.each(TRAP_NAMES)('%s is found where it is, and only there', (name) => {
  const holds = (text: string) => TRAPS[name].isIn(new Analysis(Grammar.from(grammarOf(text))));
  expect(CASES[name].map(holds)).toEqual([true, false]);
});
