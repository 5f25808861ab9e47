import type { Grammar, Production, Sym } from './model.js';
import type { Random } from './random.js';
import { leaf, type ParseTree } from './tree.js';

/** Draws parse trees of a grammar, and knows its smallest ones. */
export class TreeSampler {
  /** For each symbol, the number of nodes in its smallest tree; infinite if it derives no word. */
  readonly #size: number[];
  readonly #smallest: Production[] = [];

  constructor(readonly grammar: Grammar) {
    this.#size = new Array(grammar.end).fill(1).fill(Number.POSITIVE_INFINITY, 0, grammar.nonterminalCount);
    for (let changed = true; changed; ) {
      changed = false;
      for (const production of grammar.productions) {
        const size = this.sizeThrough(production);
        if (size >= this.#size[production.head]) continue;
        this.#size[production.head] = size;
        this.#smallest[production.head] = production;
        changed = true;
      }
    }
  }

  smallestSize(symbol: Sym): number {
    return this.#size[symbol];
  }

  /** The number of nodes in the smallest tree that has this production at its root. */
  sizeThrough({ body }: Production): number {
    let size = 1;
    for (const symbol of body) size += this.#size[symbol];
    return size;
  }

  smallestTree(symbol: Sym): ParseTree {
    if (!this.grammar.isNonterminal(symbol)) return leaf(symbol);
    const production = this.#smallest[symbol];
    return { symbol, production, children: production.body.map((part) => this.smallestTree(part)) };
  }

  /** A random tree of at most `nodes` nodes, or the smallest if there is none. It favours productions not yet used. */
  draw(random: Random, nodes: number, root: Sym = this.grammar.start): ParseTree {
    const used = new Set<Production>();
    let spare = nodes - this.#size[root];
    const grow = (symbol: Sym): ParseTree => {
      if (!this.grammar.isNonterminal(symbol)) return leaf(symbol);
      const extra = (production: Production): number => this.sizeThrough(production) - this.#size[symbol];
      const affordable = this.grammar.productionsOf[symbol].filter((production) => extra(production) <= spare);
      if (affordable.length === 0) return this.smallestTree(symbol);
      const first = random.pick(affordable);
      const production = used.has(first) || extra(first) === 0 ? random.pick(affordable) : first;
      used.add(production);
      spare -= extra(production);
      const children: ParseTree[] = new Array(production.body.length);
      // Starting at a random child keeps the left side from taking all the spare nodes.
      const offset = random.below(children.length);
      for (let turn = 0; turn < children.length; turn++) {
        const index = (turn + offset) % children.length;
        children[index] = grow(production.body[index]);
      }
      return { symbol, production, children };
    };
    return grow(root);
  }

  /** For each useful production, a small tree of the start symbol that uses it. */
  coveringTrees(): ParseTree[] {
    type Wrap = (subtree: ParseTree) => ParseTree;
    const trees: ParseTree[] = [];
    const contexts = new Map<Sym, Wrap>([[this.grammar.start, (subtree) => subtree]]);
    for (const [symbol, wrap] of contexts) {
      for (const production of this.grammar.productionsOf[symbol]) {
        if (this.sizeThrough(production) > LARGEST_TREE) continue;
        const children = production.body.map((part) => this.smallestTree(part));
        trees.push(wrap({ symbol, production, children }));
        production.body.forEach((part, index) => {
          if (!this.grammar.isNonterminal(part) || contexts.has(part)) return;
          contexts.set(part, (subtree) => wrap({ symbol, production, children: children.with(index, subtree) }));
        });
      }
    }
    return trees;
  }
}

/** A few rules can make even the smallest tree exponentially large; such trees are never built. */
export const LARGEST_TREE = 500;
