import type { Grammar, Production, Sym } from '../grammar/model.js';

/** A production with a dot. The items of a production are numbered in a row, so `item + 1` moves the dot. */
export type Item = number & { readonly tag?: 'item' };

export const NO_SYMBOL: Sym = -1;
/** S' → • S */
export const START_ITEM: Item = 0;
/** S' → S • */
export const ACCEPT_ITEM: Item = 1;

/** The items of the augmented grammar. */
export class Items {
  /** For each item, the symbol after its dot, or NO_SYMBOL if it is complete. */
  readonly next: Sym[] = [];
  readonly #production: Production[] = [];
  readonly #firstOf: Item[] = [];

  constructor(readonly grammar: Grammar) {
    for (let number = 0; number <= grammar.productions.length; number++) {
      const production = grammar.production(number);
      this.#firstOf.push(this.next.length);
      for (let dot = 0; dot <= production.body.length; dot++) {
        this.next.push(dot < production.body.length ? production.body[dot] : NO_SYMBOL);
        this.#production.push(production);
      }
    }
  }

  get count(): number {
    return this.next.length;
  }

  at(production: Production, dot: number): Item {
    return this.#firstOf[production.number] + dot;
  }

  production(item: Item): Production {
    return this.#production[item];
  }

  dot(item: Item): number {
    return item - this.#firstOf[this.#production[item].number];
  }

  /** The nonterminal after the dot, or NO_SYMBOL. */
  awaited(item: Item): Sym {
    return this.next[item] < this.grammar.nonterminalCount ? this.next[item] : NO_SYMBOL;
  }

  /** B → • γ for each production of the nonterminal B after the dot: the ε-moves of the item NFA. */
  predictions(item: Item): Item[] {
    const awaited = this.awaited(item);
    return awaited === NO_SYMBOL ? [] : this.grammar.productionsOf[awaited].map((production) => this.at(production, 0));
  }
}
