import { Grammar, type GrammarData } from '../grammar/model.js';

const ROUNDS = 4;

/**
 * Equal for grammars that differ only in names and in the order of rules: a symbol is known by the places where it
 * stands, round after round. Different grammars seldom share one, and then one of them is just drawn again.
 */
export function fingerprintOf(data: GrammarData): string {
  const grammar = Grammar.from(data);
  let colours: number[] = new Array(grammar.end).fill(3).fill(2, 0, grammar.nonterminalCount).fill(1, 0, 1);
  const totals: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const next = colours.map((colour) => mix(colour, round));
    let total = 0;
    for (const { head, body } of grammar.productions) {
      let rule = mix(colours[head], body.length);
      for (const symbol of body) rule = mix(rule, colours[symbol]);
      total = (total + rule) | 0;
      next[head] = (next[head] + mix(rule, -1)) | 0;
      for (let at = 0; at < body.length; at++) next[body[at]] = (next[body[at]] + mix(rule, at)) | 0;
    }
    colours = next;
    totals.push(total >>> 0);
  }
  return totals.slice(-2).join('-');
}

function mix(state: number, value: number): number {
  let hash = (Math.imul(state, 0x9e3779b1) + value + 0x7f4a7c15) | 0;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
