import fc from 'fast-check';
import { Analysis } from '../../src/engine/analysis.js';
import { Grammar } from '../../src/grammar/model.js';
import { symbolsText } from '../../src/grammar/print.js';
import { readGrammar } from '../../src/grammar/read.js';

export const grammarOf = (text) => Grammar.from(readGrammar(text).grammar);
export const analyse = (text) => new Analysis(grammarOf(text));

export function textsOf(analysis, k, set) {
  const { lookaheads } = analysis.first(k);
  return set
    .members()
    .map((member) => symbolsText(analysis.grammar, lookaheads.symbols(member)))
    .sort();
}

export const firstOf = (analysis, name, k = 1) =>
  textsOf(analysis, k, analysis.first(k).bySymbol[analysis.grammar.symbol(name)]);
export const followOf = (analysis, name, k = 1) =>
  textsOf(analysis, k, analysis.follow(k)[analysis.grammar.symbol(name)]);

/** Small grammars of every sort: ambiguous, cyclic and unreduced ones too. */
export const anyGrammar = fc.integer({ min: 1, max: 4 }).chain((count) => {
  const heads = ['S', 'A', 'B', 'C'].slice(0, count);
  const body = fc.array(fc.constantFrom(...heads, 'a', 'b', 'c', 'a', 'b'), { maxLength: 3 });
  const alternatives = fc.uniqueArray(body, { minLength: 1, maxLength: 3, selector: (symbols) => symbols.join() });
  return fc.tuple(...heads.map(() => alternatives)).map((all) => ({
    start: 'S',
    productions: all.flatMap((bodies, index) => bodies.map((own) => ({ head: heads[index], body: own }))),
  }));
});

/** All words up to a length, straight from the definition: joins the words of a body's symbols until none is new. */
export function wordsOf({ start, productions }, longest) {
  const words = new Map(productions.map(({ head }) => [head, new Set()]));
  for (let grew = true; grew; ) {
    grew = false;
    for (const { head, body } of productions) {
      let joined = [''];
      for (const symbol of body) {
        const ends = [...(words.get(symbol) ?? [symbol])];
        joined = [...new Set(joined.flatMap((left) => ends.map((right) => left + right)))].filter(
          (word) => word.length <= longest,
        );
      }
      for (const word of joined) grew = words.get(head).size < words.get(head).add(word).size || grew;
    }
  }
  return words.get(start) ?? new Set();
}

export function allWords(letters, longest) {
  const words = [''];
  for (const word of words) if (word.length < longest) words.push(...letters.map((letter) => word + letter));
  return words;
}
