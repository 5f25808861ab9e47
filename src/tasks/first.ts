import type { SetsAnswer } from '../answers/shapes/sets.js';
import { BitSet } from '../engine/bit-set.js';
import { FirstSets } from '../engine/first.js';
import type { LookaheadSet } from '../engine/lookaheads.js';
import { METHOD_NAMES } from '../engine/methods.js';
import type { Sym } from '../grammar/model.js';
import { EPSILON } from '../grammar/print.js';
import { nullable } from '../grammar/useless.js';
import { averageScore, markSets, type SetError } from './marking/sets.js';
import { afterSpreading } from './marking/spreading.js';
import type { Problem } from './problem.js';
import { usesOneSymbol, whyInFirst, whyNotInFirst } from './set-reasons.js';
import { type Misconception, remark, SOUND_SCORE, type Task } from './task.js';
import { ownSets, setName, setsByName, setTexts, sizeOfAll, vocabularyOf } from './texts.js';

export const first: Task<'sets'> = {
  methods: METHOD_NAMES,
  followsTransformation: true,

  layout: (problem) => ({
    shape: 'sets',
    key: { kind: 'nonterminal' },
    member: { kind: 'lookahead', k: problem.method.k, closed: false },
    keys: vocabularyOf(problem).nonterminals,
    label: `${setName('FIRST', problem.method.k)}(%)`,
  }),
  question: ({ method }) => remark('question.first', { set: setName('FIRST', method.k) }),
  example: ({ method }) => [method.k === 1 ? 'X: x, y, eps' : 'X: x y, x z, y, eps'],

  solve({ analysis, method }) {
    const { lookaheads, bySymbol } = analysis.first(method.k);
    return { shape: 'sets', sets: setsByName(lookaheads, bySymbol) };
  },

  measure: ({ analysis, method, grammar }) => ({
    workload: sizeOfAll(analysis.first(method.k).bySymbol.slice(0, grammar.nonterminalCount)),
    rows: grammar.nonterminalCount,
  }),

  mark(answer, problem, { carriesForward }) {
    const { lookaheads, bySymbol } = problem.analysis.first(problem.method.k);
    const expected = first.solve(problem).sets;
    const score = averageScore(answer, expected);
    const spread =
      carriesForward && score < 1 && score >= SOUND_SCORE
        ? afterSpreading(ownSets(problem, answer, bySymbol), bySymbol, (symbol, others) =>
            firstOfOne(problem, symbol, others),
          )
        : undefined;
    const symbolOf = (key: string): Sym => vocabularyOf(problem).nonterminals.indexOf(key);
    return markSets(answer, {
      expected,
      carried: spread && setsByName(lookaheads, spread),
      name: (key) => `${setName('FIRST', problem.method.k)}(${key})`,
      whyMissing: (key, member) => whyInFirst(problem, [symbolOf(key)], member),
      whyExtra: (key, member) => whyNotInFirst(problem, key, member),
      misconceptions: (error) =>
        firstMisconceptions(
          problem,
          answer,
          problem.grammar.productionsOf[symbolOf(error.key)].map(({ body }) => body),
          error,
        ),
    });
  },

  explain: (problem) =>
    [...first.solve(problem).sets.values()].flatMap((members, symbol) =>
      members.map((member) => whyInFirst(problem, [symbol], member)),
    ),
};

function firstOfOne(
  { analysis, method, grammar }: Problem,
  nonterminal: Sym,
  others: readonly LookaheadSet[],
): LookaheadSet {
  const set = new BitSet();
  const sets = new FirstSets(analysis.first(method.k).lookaheads, others.with(nonterminal, set));
  while (grammar.productionsOf[nonterminal].some(({ body }) => set.addAll(sets.of(body))));
  return set;
}

/** `strings` are those whose FIRST sets together make the one that was asked. */
export function firstMisconceptions(
  problem: Problem,
  answer: SetsAnswer,
  strings: readonly (readonly Sym[])[],
  error: SetError,
): Misconception[] {
  const sets = problem.analysis.first(problem.method.k);
  if (problem.method.k > 1 && usesOneSymbol(answer, error, vocabularyOf(problem).end)) return ['short-lookahead'];
  const vanishes = nullable(problem.grammar);
  if (!strings.some(([symbol]) => vanishes[symbol])) return [];
  const found: Misconception[] = error.extra.includes(EPSILON) ? ['epsilon-kept'] : [];
  const leading = strings.flatMap((string) => {
    const head = sets.of(string.slice(0, 1)).withoutZero();
    return setTexts(sets.lookaheads, sets.lookaheads.concat(head, sets.of(string, 1)));
  });
  return error.missing.some((member) => member !== EPSILON && !leading.includes(member))
    ? [...found, 'stopped-at-nullable']
    : found;
}
