import type { Production, Sym } from './model.js';

/** A terminal leaf, or a nonterminal with the production that expands it. */
export interface ParseTree {
  readonly symbol: Sym;
  readonly production?: Production;
  readonly children: readonly ParseTree[];
}

export type Order = 'leftmost' | 'rightmost';

export function leaf(symbol: Sym): ParseTree {
  return { symbol, children: [] };
}

export function yieldOf(tree: ParseTree): Sym[] {
  return tree.production ? tree.children.flatMap(yieldOf) : [tree.symbol];
}

/** The productions of the tree's leftmost or rightmost derivation, in the order they are applied. */
export function productionsOf(tree: ParseTree, order: Order): Production[] {
  if (!tree.production) return [];
  const children = order === 'leftmost' ? tree.children : tree.children.toReversed();
  return [tree.production, ...children.flatMap((child) => productionsOf(child, order))];
}
