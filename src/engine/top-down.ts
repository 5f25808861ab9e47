import type { Grammar, Production, Sym } from '../grammar/model.js';
import type { LlTable } from './ll-table.js';
import type { LookaheadSet } from './lookaheads.js';
import { ACCEPT, type Configuration, ERROR, type Machine, type Move, upcoming } from './machine.js';

/** Which productions may expand the nonterminal on top of the stack. */
export type Predictor = (nonterminal: Sym, from: Configuration) => readonly Production[];

/** The top-down parser. Without a predictor it is the nondeterministic one, free to take any production. */
export function topDownParser(
  grammar: Grammar,
  predict: Predictor = (nonterminal) => grammar.productionsOf[nonterminal],
): Machine {
  const moves = (from: Configuration): Move[] => {
    const { stack, input } = from;
    const top = stack.at(-1);
    if (top === undefined) return [input.length === 0 ? ACCEPT : ERROR];
    const below = stack.slice(0, -1);
    if (!grammar.isNonterminal(top)) {
      return [top === input[0] ? { kind: 'match', to: { stack: below, input: input.slice(1) } } : ERROR];
    }
    const expansions = predict(top, from).map(
      (production): Move => ({
        kind: 'expand',
        production,
        to: { stack: below.concat(production.body.toReversed()), input },
      }),
    );
    return expansions.length > 0 ? expansions : [ERROR];
  };
  return { grammar, start: (word) => ({ stack: [grammar.start], input: word }), moves };
}

/** FIRST_k of what lies under the top of the stack: the right context of the nonterminal there. */
export function contextOnStack({ first }: LlTable, stack: readonly Sym[]): LookaheadSet {
  return first.of([...stack.slice(0, -1).reverse(), first.lookaheads.grammar.end]);
}

/** The predictive parser of a strong or a full LL(k) table. */
export function predictiveParser(table: LlTable, hasContexts: boolean): Machine {
  const { lookaheads } = table.first;
  const { grammar, k } = lookaheads;
  return topDownParser(grammar, (nonterminal, { stack, input }) => {
    const key = hasContexts ? contextOnStack(table, stack).key() : undefined;
    const row = hasContexts
      ? table.rows.find((candidate) => candidate.nonterminal === nonterminal && candidate.context.key() === key)
      : table.rows[nonterminal];
    return row ? table.choices(row, lookaheads.of(upcoming(grammar, input, k))) : [];
  });
}
