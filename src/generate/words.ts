import { derives } from '../grammar/earley.js';
import type { Grammar, Production, Sym } from '../grammar/model.js';
import type { Random } from '../grammar/random.js';
import type { TreeSampler } from '../grammar/sample.js';
import type { ParseTree } from '../grammar/tree.js';
import { around, outside } from './range.js';
import type { WordKind, WordTarget } from './recipe.js';

/** A word of the language, and what its parse tree shows. */
export interface Word {
  readonly symbols: readonly Sym[];
  readonly nodes: number;
  readonly productions: number;
  readonly usesRecursion: boolean;
  readonly usesEmptyBody: boolean;
}

const CANDIDATES = 16;
/** A word need not use more than this share of the productions. */
const ENOUGH_PRODUCTIONS = 0.6;

/** More equal symbols in a row make a dull trace, and are easily miscounted. */
export const LONGEST_RUN = 3;

export function longestRunIn(word: readonly Sym[]): number {
  let [longest, run] = [0, 0];
  for (let at = 0; at < word.length; at++) {
    run = word[at] === word[at - 1] ? run + 1 : 1;
    longest = Math.max(longest, run);
  }
  return longest;
}

function wordOfTree(tree: ParseTree): Word {
  const symbols: Sym[] = [];
  const used: Production[] = [];
  const path: Sym[] = [];
  let [nodes, usesRecursion, usesEmptyBody] = [0, false, false];
  const visit = ({ symbol, production, children }: ParseTree): void => {
    nodes++;
    if (!production) {
      symbols.push(symbol);
      return;
    }
    if (!used.includes(production)) used.push(production);
    usesRecursion ||= path.includes(symbol);
    usesEmptyBody ||= children.length === 0;
    path.push(symbol);
    for (const child of children) visit(child);
    path.pop();
  };
  visit(tree);
  return { symbols, nodes, productions: used.length, usesRecursion, usesEmptyBody };
}

/** The most instructive of some words with trees of about that many nodes. */
export function bestWord(sampler: TreeSampler, random: Random, nodes: number): Word {
  const merit = (word: Word): number =>
    word.productions +
    3 * Number(word.usesRecursion) +
    Number(word.usesEmptyBody) -
    Math.abs(nodes - word.nodes) -
    2 * Math.max(LONGEST_RUN, longestRunIn(word.symbols));
  const words = Array.from({ length: CANDIDATES }, () => wordOfTree(sampler.draw(random, nodes + 1)));
  return words.reduce((best, word) => (merit(word) > merit(best) ? word : best));
}

/** The most instructive of some words of exactly that length, if any turns up. */
export function bestWordOfLength(sampler: TreeSampler, random: Random, length: number): Word | undefined {
  const draw = (): Word => wordOfTree(sampler.draw(random, length + 1 + random.below(2 * length + 4)));
  return Array.from({ length: 4 * CANDIDATES }, draw)
    .filter(({ symbols }) => symbols.length === length)
    .sort((one, other) => other.productions - one.productions)[0];
}

export function targetLike(word: Word, grammar: Grammar, isLengthSet: boolean): WordTarget {
  return {
    nodes: word.nodes,
    length: around(word.symbols.length, isLengthSet || word.symbols.length < 3 ? 0 : 1),
    productions: Math.min(word.productions, Math.ceil(grammar.productions.length * ENOUGH_PRODUCTIONS)),
    longestRun: Math.max(LONGEST_RUN, longestRunIn(word.symbols)),
    usesRecursion: word.usesRecursion,
    usesEmptyBody: word.usesEmptyBody,
  };
}

/** One try at a word that meets the target. */
export function drawWord(
  sampler: TreeSampler,
  random: Random,
  target: WordTarget,
  kind: WordKind,
): readonly Sym[] | undefined {
  const { grammar } = sampler;
  // A parser that rejects stops early, so it takes a larger tree to keep it busy for as long.
  const word = wordOfTree(sampler.draw(random, target.nodes + random.below(kind === 'rejected' ? 7 : 3)));
  if (word.productions < target.productions || (target.usesRecursion && !word.usesRecursion)) return undefined;
  const missesEmptyBody = !word.usesEmptyBody && grammar.productions.some(({ body }) => body.length === 0);
  if (target.usesEmptyBody && missesEmptyBody) return undefined;
  const symbols = kind === 'rejected' ? spoilt(word.symbols, grammar, random) : word.symbols;
  if (outside(symbols.length, target.length) > 0 || longestRunIn(symbols) > target.longestRun) return undefined;
  return kind === 'rejected' && derives(grammar, symbols) ? undefined : symbols;
}

/** The word with one symbol of its last third replaced, dropped or added, so that all before it still parses. */
function spoilt(word: readonly Sym[], grammar: Grammar, random: Random): Sym[] {
  const at = Math.max(0, word.length - 1 - random.below(Math.ceil(word.length / 3)));
  const slip = random.below(4);
  if (slip === 0 || grammar.terminals.length === 0) return word.toSpliced(at, 1);
  return word.toSpliced(at, slip === 1 ? 0 : 1, random.pick(grammar.terminals));
}
