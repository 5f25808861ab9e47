import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fingerprintOf } from '../../src/generate/fingerprint.js';
import { Random } from '../../src/grammar/random.js';
import { grammarOf } from './support.js';

const HEADS = ['S', 'A', 'B', 'C'];
const TERMINALS = ['a', 'b', 'c'];
const body = fc.array(fc.constantFrom(...HEADS, ...TERMINALS), { maxLength: 3 });

test('renaming symbols and reordering rules keep the fingerprint', () => {
  fc.assert(
    fc.property(fc.array(body, { minLength: 4, maxLength: 9 }), fc.nat(), (bodies, seed) => {
      const random = new Random(seed);
      const productions = bodies.map((symbols, index) => ({ head: HEADS[index % 4], body: symbols }));
      const names = random.shuffled([...'KLMNpqr']);
      const rename = (name: string) => names[[...HEADS, ...TERMINALS].indexOf(name)];
      const renamed = productions.map((rule) => ({ head: rename(rule.head), body: rule.body.map(rename) }));
      expect(fingerprintOf({ start: rename('S'), productions: random.shuffled(renamed) })).toBe(
        fingerprintOf({ start: 'S', productions }),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('grammars that no renaming makes equal have different fingerprints', () => {
  const texts = ['S a S b; S c', 'S a S a; S c', 'S a S b; S a', 'S a S b; S b', 'S a b S; S c', 'S a S b; S'];
  expect(new Set(texts.map((text) => fingerprintOf(grammarOf(text)))).size).toBe(texts.length);
});
