import fc from 'fast-check';
import { expect, test } from 'vitest';
import { derives, parseTree } from '../../src/grammar/earley.js';
import { compareLanguages } from '../../src/grammar/language.js';
import { leftFactor } from '../../src/grammar/left-factor.js';
import { leftRecursive, removeLeftRecursion } from '../../src/grammar/left-recursion.js';
import { Grammar } from '../../src/grammar/model.js';
import { grammarLines } from '../../src/grammar/print.js';
import { readGrammar } from '../../src/grammar/read.js';
import { yieldOf } from '../../src/grammar/tree.js';
import { productive, removeUseless } from '../../src/grammar/useless.js';
import { allWords, anyGrammar, grammarOf, wordsOf } from '../support/grammars.js';

const withWords = anyGrammar.filter((data) => productive(Grammar.from(data))[0]);
const language = (data) => [...wordsOf(data, 5)].sort();

test('removing left recursion keeps the language and leaves none, whatever the ε-rules and cycles', () => {
  const check = (data) => {
    const result = removeLeftRecursion(Grammar.from(data));
    expect(language(result)).toEqual(language(data));
    expect(leftRecursive(Grammar.from(result))).toEqual([]);
  };
  fc.assert(fc.property(withWords, check), { seed: 3, numRuns: 300 });
});

test('left factoring keeps the language, and no two alternatives begin alike', () => {
  const check = (data) => {
    const result = leftFactor(Grammar.from(data));
    expect(language(result)).toEqual(language(data));
    const openings = result.productions.map(({ head, body }) => `${head} ${body[0]}`);
    expect(new Set(openings).size).toBe(openings.length);
  };
  fc.assert(fc.property(anyGrammar, check), { seed: 4, numRuns: 300 });
});

test('unproductive symbols go first, and then what they alone reached', () => {
  expect(grammarLines(removeUseless(grammarOf('S -> a | A B\nA -> b\nB -> B c\nC -> c')))).toEqual(['S → a']);
});

test("Earley's parser accepts the words of the definition and no others", () => {
  const check = (data) => {
    const grammar = Grammar.from(data);
    const words = wordsOf(data, 4);
    for (const word of allWords(
      grammar.terminals.map((symbol) => grammar.name(symbol)),
      4,
    )) {
      const symbols = [...word].map((name) => grammar.symbol(name));
      expect(derives(grammar, symbols)).toBe(words.has(word));
      if (words.has(word)) expect(yieldOf(parseTree(grammar, symbols))).toEqual(symbols);
    }
  };
  fc.assert(fc.property(anyGrammar, check), { seed: 5, numRuns: 150 });
});

test('a stack with a handle left under its top can no longer be reduced', () => {
  const grammar = grammarOf('S -> A b\nA -> a');
  const [a, b] = ['a', 'b'].map((name) => grammar.symbol(name));
  expect(derives(grammar, [a, b], { settled: 1 })).toBe(true);
  expect(derives(grammar, [a, b], { settled: 2 })).toBe(false);
});

test('two languages differ by a shortest word', () => {
  const check = (first, second) => {
    const [left, right] = [wordsOf(first, 4), wordsOf(second, 4)];
    const differing = [...left, ...right].filter((word) => left.has(word) !== right.has(word));
    fc.pre(differing.length > 0);
    const { word, onlyIn } = compareLanguages(first, second).difference;
    expect(word.length).toBe(Math.min(...differing.map(({ length }) => length)));
    expect((onlyIn === 'first' ? left : right).has(word.join(''))).toBe(true);
  };
  fc.assert(fc.property(anyGrammar, anyGrammar, check), { seed: 6, numRuns: 100 });
});

test('a difference beyond the listed words is found by sampling, both ways', () => {
  const [short, long] = ['S -> a S | b', 'S -> a S | b | c c c c c c c c c c'].map((text) => readGrammar(text).grammar);
  expect(compareLanguages(short, long).difference).toEqual({ word: [...'cccccccccc'], onlyIn: 'second' });
  expect(compareLanguages(long, short).difference.onlyIn).toBe('first');
  expect(compareLanguages(short, readGrammar('X -> Y b\nY -> Y a | eps').grammar).difference).toBeUndefined();
});
