import { Grammar, type Production, range, type Sym } from '../grammar/model.js';
import type { Random } from '../grammar/random.js';
import type { Size } from './recipe.js';

/** A grammar during the search: its symbols are numbers, nonterminals first, and its rules are in no order. */
export type Draft = readonly Production[];

const NONTERMINAL_CODES = [...'SABCDEFGHJ'];
const TERMINAL_CODES = [...'abcdefghijkl'];

function codesFor({ nonterminals, terminals }: Size): string[] {
  return [...NONTERMINAL_CODES.slice(0, nonterminals), ...TERMINAL_CODES.slice(0, terminals)];
}

export function grammarOf(draft: Draft, size: Size): Grammar {
  return new Grammar(codesFor(size), size.nonterminals, draft);
}

/** A word for each rule, head first: "SaSb Sc". */
export function encode(draft: Draft, size: Size): string {
  const codes = codesFor(size);
  return draft.map(({ head, body }) => [head, ...body].map((symbol) => codes[symbol]).join('')).join(' ');
}

export function decode(text: string, size: Size): Draft {
  const codes = codesFor(size);
  return text.split(' ').map((rule, index) => {
    const [head, ...body] = [...rule].map((code) => codes.indexOf(code));
    return { number: index + 1, head, body };
  });
}

/** Rules that a draft starts with, each as its head and then its body. */
export type Motif = readonly (readonly Sym[])[];

/** The motif, and random rules for the nonterminals that have the fewest. */
export function randomDraft(random: Random, size: Size, motif: Motif): Draft {
  const draft = motif.map(([head, ...body], index) => ({ number: index + 1, head, body }));
  const count = (symbol: Sym): number => draft.filter(({ head }) => head === symbol).length;
  while (draft.length < size.productions) {
    const [head] = random.shuffled(range(0, size.nonterminals)).sort((a, b) => count(a) - count(b));
    draft.push({ number: draft.length + 1, head, body: randomBody(random, size) });
  }
  return draft;
}

function randomSymbol(random: Random, { nonterminals, terminals }: Size, nonterminalShare = 0.42): Sym {
  return random.chance(nonterminalShare) ? random.below(nonterminals) : nonterminals + random.below(terminals);
}

function randomBody(random: Random, size: Size): Sym[] {
  const length = random.chance(0.12) ? 0 : 1 + random.below(size.longestBody);
  return range(0, length).map((index) => randomSymbol(random, size, index === 0 ? 0.25 : 0.55));
}

function withBody(draft: Draft, { number, head }: Production, body: readonly Sym[]): Draft {
  return draft.with(number - 1, { number, head, body });
}

type Change = (draft: Draft, rule: Production, random: Random, size: Size) => Draft | undefined;

const replaceSymbol: Change = (draft, rule, random, size) => {
  if (rule.body.length === 0) return undefined;
  const at = random.below(rule.body.length);
  // Most often a symbol gives way to one of its own sort, which keeps more of what the draft has gained.
  const symbol = randomSymbol(random, size, rule.body[at] < size.nonterminals ? 0.75 : 0.25);
  return symbol === rule.body[at] ? undefined : withBody(draft, rule, rule.body.with(at, symbol));
};

const insertSymbol: Change = (draft, rule, random, size) => {
  if (rule.body.length >= size.longestBody) return undefined;
  return withBody(draft, rule, rule.body.toSpliced(random.below(rule.body.length + 1), 0, randomSymbol(random, size)));
};

const dropSymbol: Change = (draft, rule, random) =>
  rule.body.length === 0 ? undefined : withBody(draft, rule, rule.body.toSpliced(random.below(rule.body.length), 1));

const moveSymbol: Change = (draft, rule, random, size) => {
  if (rule.body.length < 2) return undefined;
  const from = random.below(rule.body.length);
  const shorter = withBody(draft, rule, rule.body.toSpliced(from, 1));
  const target = random.pick(shorter);
  const to = random.below(target.body.length + 1);
  if (target.body.length >= size.longestBody || (target.number === rule.number && to === from)) return undefined;
  return withBody(shorter, target, target.body.toSpliced(to, 0, rule.body[from]));
};

const swapSymbols: Change = (draft, rule, random) => {
  const other = random.pick(draft);
  if (other === rule || rule.body.length === 0 || other.body.length === 0) return undefined;
  const [here, there] = [random.below(rule.body.length), random.below(other.body.length)];
  if (rule.body[here] === other.body[there]) return undefined;
  const half = withBody(draft, rule, rule.body.with(here, other.body[there]));
  return withBody(half, other, other.body.with(there, rule.body[here]));
};

const replaceBody: Change = (draft, rule, random, size) => withBody(draft, rule, randomBody(random, size));

const replaceHead: Change = (draft, { number, head: old, body }, random, size) => {
  const head = random.below(size.nonterminals);
  return head === old ? undefined : draft.with(number - 1, { number, head, body });
};

const CHANGES = [
  replaceSymbol,
  replaceSymbol,
  replaceSymbol,
  insertSymbol,
  dropSymbol,
  moveSymbol,
  swapSymbols,
  replaceBody,
  replaceHead,
];

/** The draft with one small change. */
export function changed(draft: Draft, random: Random, size: Size): Draft {
  for (;;) {
    const result = random.pick(CHANGES)(draft, random.pick(draft), random, size);
    if (result) return result;
  }
}
