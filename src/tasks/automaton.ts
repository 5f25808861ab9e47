import { itemParts } from '../answers/fields/items.js';
import type { AutomatonAnswer, WrittenState } from '../answers/shapes/automaton.js';
import { BitSet } from '../engine/bit-set.js';
import { closure, closureWithLookaheads, type ItemSet } from '../engine/closure.js';
import type { Item } from '../engine/items.js';
import type { LookaheadSet } from '../engine/lookaheads.js';
import { symbolText } from '../grammar/print.js';
import { itemUnits } from './marking/naming.js';
import { markStates } from './marking/states.js';
import { carriedFirst } from './own-sets.js';
import type { Problem } from './problem.js';
import { LR_METHODS, type Remark, remark, type Task } from './task.js';
import { remembered, setNamed, setTexts, sizeOfAll, textOfItem, vocabularyOf } from './texts.js';

export function lrStateName(state: number): string {
  return `I${state}`;
}

function writtenItems(problem: Problem, { items, lookaheads }: ItemSet): WrittenState['items'] {
  return items.map((item, index) => ({
    core: textOfItem(problem, item),
    lookaheads: lookaheads ? setTexts(problem.analysis.first(1).lookaheads, lookaheads[index]) : [],
  }));
}

export function itemNamed(problem: Problem, core: string): Item | undefined {
  const parts = itemParts(core, vocabularyOf(problem));
  return parts && problem.analysis.items.at(problem.grammar.production(parts.production), parts.dot);
}

/** A student's state in the engine's terms, without what is no item of the grammar. */
export function ownItems(problem: Problem, { items }: Pick<WrittenState, 'items'>): ItemSet {
  const known = items.flatMap(({ core, lookaheads }) => {
    const item = itemNamed(problem, core);
    return item === undefined ? [] : [{ item, lookaheads }];
  });
  const setOf = (members: readonly string[]): LookaheadSet =>
    setNamed(problem, problem.analysis.first(1).lookaheads, members);
  return {
    items: known.map(({ item }) => item),
    lookaheads: problem.method.hasContexts ? known.map(({ lookaheads }) => setOf(lookaheads)) : undefined,
  };
}

/** Why a closed set holds an item: the item whose closure brings it in, or the one whose dot was moved. */
export function whyItem(problem: Problem, items: readonly Item[], core: string): Remark | undefined {
  const all = problem.analysis.items;
  const item = itemNamed(problem, core);
  if (item === undefined) return undefined;
  if (all.dot(item) > 0) {
    return remark('reason.item-moved', {
      source: textOfItem(problem, item - 1),
      symbol: symbolText(problem.grammar, all.next[item - 1]),
    });
  }
  const { head } = all.production(item);
  const source = items.find((other) => all.awaited(other) === head);
  return source === undefined
    ? undefined
    : remark('reason.item-closure', { source: textOfItem(problem, source), symbol: symbolText(problem.grammar, head) });
}

export const rightAutomaton = remembered((problem: Problem): AutomatonAnswer => {
  const states = problem.analysis.automaton(problem.method).states.map((state) => ({
    name: lrStateName(state.id),
    items: writtenItems(problem, state),
    edges: state.transitions.map(({ symbol, target }) => ({
      label: symbolText(problem.grammar, symbol),
      targets: [lrStateName(target)],
    })),
  }));
  return { shape: 'automaton', states };
});

export const automaton: Task<'automaton'> = {
  methods: LR_METHODS,
  layout: ({ method }) => ({ shape: 'automaton', kind: 'lr', contexts: method.hasContexts ? 1 : 0, k: 1 }),

  question: (problem) =>
    remark(problem.method.hasContexts ? 'question.automaton-lookaheads' : 'question.automaton', {
      item: textOfItem(problem, 0),
    }),

  example(problem) {
    const context = problem.method.hasContexts ? `, {z, ${vocabularyOf(problem).end}}` : '';
    return [
      'I7:',
      '  items:',
      `    - X -> x . Y${context}`,
      `    - Y -> . y${context}`,
      '  goto:',
      '    Y: I8',
      '    y: I9',
    ];
  },

  solve: rightAutomaton,

  measure({ analysis, method }) {
    const { states } = analysis.automaton(method);
    let workload = 0;
    for (const { items, transitions, lookaheads } of states)
      workload += 1 + items.length + transitions.length + (lookaheads ? sizeOfAll(lookaheads) : 0);
    return { workload, rows: states.length };
  },

  mark(answer, problem, groundwork) {
    const { analysis, method } = problem;
    const successor = (sources: readonly WrittenState[], label: string): string[] => {
      const symbol = vocabularyOf(problem).symbol(label);
      const moved = new Map<Item, LookaheadSet>();
      for (const { items, lookaheads } of sources.map((source) => ownItems(problem, source))) {
        items.forEach((item, index) => {
          if (analysis.items.next[item] !== symbol) return;
          if (!moved.has(item + 1)) moved.set(item + 1, new BitSet());
          if (lookaheads) moved.get(item + 1)?.addAll(lookaheads[index]);
        });
      }
      const kernel = { items: [...moved.keys()], lookaheads: [...moved.values()] };
      const closed = method.hasContexts
        ? closureWithLookaheads(analysis.items, carriedFirst(problem, groundwork) ?? analysis.first(1), kernel)
        : { items: closure(analysis.items, kernel.items) };
      return itemUnits({ name: '', edges: [], items: writtenItems(problem, closed) });
    };
    const why = (state: number, core: string): Remark | undefined =>
      whyItem(problem, analysis.automaton(method).states[state].items, core);
    return markStates(answer, rightAutomaton(problem), { successor, whyItem: why }, groundwork.carriesForward);
  },
};
