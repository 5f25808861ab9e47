import type { Sym } from '../grammar/model.js';
import { reachable } from '../grammar/useless.js';
import { emptySets, type FirstSets } from './first.js';
import type { LookaheadSet } from './lookaheads.js';

/** A place where `symbol` stands in a body of `head`, with FIRST_k of what comes after it. */
export interface Occurrence {
  readonly head: Sym;
  readonly symbol: Sym;
  readonly tail: LookaheadSet;
}

/** Every A → α B β where A stands in some sentential form. */
export function occurrences(first: FirstSets): Occurrence[] {
  const { grammar } = first.lookaheads;
  const reached = reachable(grammar);
  const found: Occurrence[] = [];
  for (const { head, body } of grammar.productions) {
    if (!reached[head]) continue;
    for (let index = 0; index < body.length; index++) {
      if (grammar.isNonterminal(body[index]))
        found.push({ head, symbol: body[index], tail: first.of(body, index + 1) });
    }
  }
  return found;
}

/** The least sets with $ ∈ FOLLOW_k(S), and FOLLOW_k(B) ⊇ FIRST_k(β FOLLOW_k(A)) for every A → α B β. */
export function followSets(first: FirstSets, places: readonly Occurrence[] = occurrences(first)): LookaheadSet[] {
  const { lookaheads } = first;
  const { grammar } = lookaheads;
  const follow = emptySets(grammar);
  follow[grammar.start].add(lookaheads.ofTerminal(grammar.end));
  for (let changed = true; changed; ) {
    changed = false;
    for (const { head, symbol, tail } of places) {
      if (follow[symbol].addAll(lookaheads.concat(tail, follow[head]))) changed = true;
    }
  }
  return follow;
}
