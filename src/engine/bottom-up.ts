import { type Grammar, type Sym, sameSequence } from '../grammar/model.js';
import type { StateId } from './lr-automaton.js';
import type { LrAction } from './lr-table.js';
import { ACCEPT, type Configuration, ERROR, type Machine, type Move } from './machine.js';

/** An LR table as its parser sees it, so that it can be a student's table too. */
export interface LrControl {
  actions(state: StateId, symbol: Sym): readonly LrAction[];
}

/** The LR parser. Its stack holds states only. */
export function lrParser(grammar: Grammar, control: LrControl, startState: StateId = 0): Machine {
  const moveFor = (action: LrAction, { stack, input }: Configuration): Move => {
    if (action.kind === 'accept') return ACCEPT;
    if (action.kind !== 'reduce') {
      return input.length === 0
        ? ERROR
        : { kind: 'shift', to: { stack: [...stack, action.target], input: input.slice(1) } };
    }
    const { production } = action;
    const kept = stack.slice(0, Math.max(0, stack.length - production.body.length));
    const [next] = kept.length > 0 ? control.actions(kept[kept.length - 1], production.head) : [];
    return next?.kind === 'goto' ? { kind: 'reduce', production, to: { stack: [...kept, next.target], input } } : ERROR;
  };
  const moves = (from: Configuration): Move[] => {
    const top = from.stack.at(-1);
    const actions = top === undefined ? [] : control.actions(top, from.input[0] ?? grammar.end);
    return actions.length > 0 ? actions.map((action) => moveFor(action, from)) : [ERROR];
  };
  return { grammar, start: (word) => ({ stack: [startState], input: word }), moves };
}

/** The nondeterministic shift-reduce parser. Its stack holds symbols. */
export function shiftReduceParser(grammar: Grammar): Machine {
  const moves = ({ stack, input }: Configuration): Move[] => {
    const found: Move[] = input.length === 0 && sameSequence(stack, [grammar.start]) ? [ACCEPT] : [];
    for (const production of grammar.productions) {
      const kept = stack.length - production.body.length;
      if (kept < 0 || !sameSequence(stack.slice(kept), production.body)) continue;
      found.push({ kind: 'reduce', production, to: { stack: [...stack.slice(0, kept), production.head], input } });
    }
    if (input.length > 0) found.push({ kind: 'shift', to: { stack: [...stack, input[0]], input: input.slice(1) } });
    return found.length > 0 ? found : [ERROR];
  };
  return { grammar, start: (word) => ({ stack: [], input: word }), moves };
}
