import { derives } from './earley.js';
import { Grammar, type GrammarData, type Sym } from './model.js';
import { Random } from './random.js';
import { LARGEST_TREE, TreeSampler } from './sample.js';
import { yieldOf } from './tree.js';
import { removeUseless } from './useless.js';

/** All words up to this length are compared, unless listing them takes more than `MOST_JOINS` steps. */
const COMPARED_LENGTH = 8;
const MOST_JOINS = 400_000;
const SAMPLED_WORDS = 60;

export interface Difference {
  readonly word: readonly string[];
  readonly onlyIn: 'first' | 'second';
}

export interface Comparison {
  /** The shortest word found that only one grammar derives. */
  readonly difference?: Difference;
  /** The share of the compared words that both derive. */
  readonly overlap: number;
}

/** Lists a grammar's words by length. A word is a string with one character for each terminal. */
class WordLister {
  readonly #words: Set<string>[][];
  #joins = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly letterOf: (name: string) => string,
  ) {
    this.#words = grammar.nonterminals.map(() => []);
  }

  /** The words of the next length, starting at 0; undefined once that takes too many steps. */
  next(): Set<string> | undefined {
    const length = this.#words[0].length;
    for (const byLength of this.#words) byLength.push(new Set());
    for (let changed = true; changed; ) {
      changed = false;
      for (const { head, body } of this.grammar.productions) {
        const words = this.#words[head][length];
        const before = words.size;
        this.#join(body, length, words);
        if (this.#joins > MOST_JOINS) return undefined;
        changed ||= words.size > before;
      }
    }
    return this.#words[this.grammar.start][length];
  }

  #join(body: readonly Sym[], length: number, into: Set<string>): void {
    let prefixes = new Set(['']);
    body.forEach((symbol, index) => {
      const byLength = this.#words[symbol] ?? [[], [this.letterOf(this.grammar.name(symbol))]];
      const longer = new Set<string>();
      for (const prefix of prefixes) {
        const room = length - prefix.length;
        for (let size = index === body.length - 1 ? room : 0; size <= room && this.#joins <= MOST_JOINS; size++) {
          for (const word of byLength[size] ?? []) {
            longer.add(prefix + word);
            this.#joins++;
          }
        }
      }
      prefixes = longer;
    });
    for (const word of prefixes) if (word.length === length) into.add(word);
  }
}

/** A bounded test: equality of context-free languages is undecidable. */
export function compareLanguages(first: GrammarData, second: GrammarData): Comparison {
  const grammars = [first, second].map((data) => Grammar.from(removeUseless(Grammar.from(data))));
  const alphabet = [...new Set(grammars.flatMap((grammar) => grammar.terminals.map((symbol) => grammar.name(symbol))))];
  const letters = new Map(alphabet.map((name, index) => [name, String.fromCharCode(index)]));
  const listers = grammars.map((grammar) => new WordLister(grammar, (name) => letters.get(name) ?? ''));
  const differences: Difference[] = [];
  let shared = 0;

  for (let length = 0; length <= COMPARED_LENGTH; length++) {
    const [left, right] = listers.map((lister) => lister.next());
    if (!left || !right) break;
    for (const word of new Set([...left, ...right])) {
      if (left.has(word) && right.has(word)) shared++;
      else {
        const names = [...word].map((letter) => alphabet[letter.charCodeAt(0)]);
        differences.push({ word: names, onlyIn: left.has(word) ? 'first' : 'second' });
      }
    }
  }
  const listed = shared + differences.length;
  if (differences.length > 0) return { difference: differences[0], overlap: shared / listed };

  const sampled = [
    ...missedWords(grammars[0], grammars[1]).map((word): Difference => ({ word, onlyIn: 'first' })),
    ...missedWords(grammars[1], grammars[0]).map((word): Difference => ({ word, onlyIn: 'second' })),
  ].sort((a, b) => a.word.length - b.word.length);
  return { difference: sampled[0], overlap: sampled.length === 0 ? 1 : shared / (listed + sampled.length) };
}

/** Sampled words of `source` that `other` does not derive. Every production takes part in some sample. */
function missedWords(source: Grammar, other: Grammar): string[][] {
  const sampler = new TreeSampler(source);
  if (sampler.smallestSize(source.start) > LARGEST_TREE) return [];
  const random = new Random('language samples');
  const trees = sampler.coveringTrees();
  for (let count = 0; count < SAMPLED_WORDS; count++) trees.push(sampler.draw(random, 15 + count));
  const words = trees.map((tree) => yieldOf(tree).map((symbol) => source.name(symbol)));
  const asTerminal = (name: string): Sym => {
    const symbol = other.symbol(name);
    return symbol === undefined || other.isNonterminal(symbol) ? other.end : symbol;
  };
  return words.filter((word) => !derives(other, word.map(asTerminal)));
}
