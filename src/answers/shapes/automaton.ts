import { EPSILON } from '../../grammar/print.js';
import { itemText, type WrittenItem } from '../fields/items.js';
import { lookaheadsText } from '../fields/lookaheads.js';
import { type Raw, rawList, rawMap } from '../raw.js';
import { readAutomaton } from './automaton-reading.js';
import type { Shape } from './shape.js';

export interface AutomatonLayout {
  readonly shape: 'automaton';
  /** An LR edge has one target; an NFA's label may have several; a pushdown edge pushes a sequence of states. */
  readonly kind: 'lr' | 'nfa' | 'pushdown';
  /** The length of the lookaheads in items; 0 if they have none. */
  readonly contexts: number;
  /** The length of the lookaheads on a pushdown automaton's edges. */
  readonly k: number;
}

export interface Edge {
  readonly label: string;
  readonly targets: readonly string[];
}

export interface WrittenState {
  readonly name: string;
  readonly items: readonly WrittenItem[];
  readonly edges: readonly Edge[];
}

export interface AutomatonAnswer {
  readonly shape: 'automaton';
  readonly states: readonly WrittenState[];
}

/** One line for each label: an NFA's edges with the same label are listed together. */
export function edgeTexts({ edges }: WrittenState, { kind }: AutomatonLayout): [label: string, targets: string][] {
  const byLabel = new Map<string, string[]>();
  for (const { label, targets } of edges)
    byLabel.set(label, [...(byLabel.get(label) ?? []), targets.join(' ') || EPSILON]);
  return [...byLabel].map(([label, targets]) => [
    kind === 'pushdown' ? lookaheadsText([label]) : label,
    targets.join(kind === 'nfa' ? ', ' : ' / '),
  ]);
}

export const automatonShape: Shape<AutomatonLayout, AutomatonAnswer> = {
  read: readAutomaton,

  write({ states }, layout, vocabulary) {
    const written = (state: WrittenState): Raw => {
      const items = rawList(state.items.map((item) => vocabulary.typed(itemText(item))));
      const edges = edgeTexts(state, layout).map(
        ([label, to]) => [vocabulary.typed(label), vocabulary.typed(to)] as const,
      );
      return rawMap([['items', items], ...(edges.length > 0 ? [['goto', rawMap(edges)] as const] : [])]);
    };
    return rawMap(states.map((state) => [state.name, written(state)]));
  },

  blank: () => rawMap([]),
  isBlank: ({ states }) => states.length === 0,

  namedStates({ states }, { kind }) {
    if (kind === 'nfa') return undefined;
    const successors = new Map(states.map(({ name, edges }) => [name, edges.flatMap(({ targets }) => targets)]));
    return { names: [...new Set([...successors.keys(), ...[...successors.values()].flat()])], successors };
  },
};
