import { type Grammar, type Production, type Sym, sameSequence } from '../grammar/model.js';
import { type Order, type ParseTree, productionsOf } from '../grammar/tree.js';
import { shiftReduceParser } from './bottom-up.js';
import { ACCEPT, type Configuration, ERROR, type Machine, type Move, type Step } from './machine.js';
import { topDownParser } from './top-down.js';

/** Derivations of `word` as a machine whose stack is the sentential form, read from left to right. */
export function deriver(grammar: Grammar, order: Order, word: readonly Sym[]): Machine {
  const moves = ({ stack, input }: Configuration): Move[] => {
    const isNonterminal = (symbol: Sym): boolean => grammar.isNonterminal(symbol);
    const at = order === 'leftmost' ? stack.findIndex(isNonterminal) : stack.findLastIndex(isNonterminal);
    if (at < 0) return [sameSequence(stack, word) ? ACCEPT : ERROR];
    return grammar.productionsOf[stack[at]].map((production) => ({
      kind: 'expand',
      production,
      to: { stack: stack.toSpliced(at, 1, ...production.body), input },
    }));
  };
  return { grammar, start: () => ({ stack: [grammar.start], input: [] }), moves };
}

/** A production to apply, or `undefined` to read a terminal. */
type Plan = (Production | undefined)[];

function follow(machine: Machine, word: readonly Sym[], plan: Plan): Step[] {
  const steps: Step[] = [];
  let from = machine.start(word);
  for (const production of plan) {
    const move = machine.moves(from).find((candidate) => candidate.to && candidate.production === production);
    if (!move?.to) throw new Error('The tree is not a parse tree of the word.');
    steps.push({ from, move });
    from = move.to;
  }
  return [...steps, { from, move: ACCEPT }];
}

export function derivationSteps(grammar: Grammar, word: readonly Sym[], tree: ParseTree, order: Order): Step[] {
  return follow(deriver(grammar, order, word), word, productionsOf(tree, order));
}

/** The top-down parser visits the tree in preorder. */
export function topDownSteps(grammar: Grammar, word: readonly Sym[], tree: ParseTree): Step[] {
  const preorder = (node: ParseTree): Plan => [node.production, ...node.children.flatMap(preorder)];
  return follow(topDownParser(grammar), word, preorder(tree));
}

/** The shift-reduce parser visits the tree in postorder. */
export function shiftReduceSteps(grammar: Grammar, word: readonly Sym[], tree: ParseTree): Step[] {
  const postorder = (node: ParseTree): Plan => [...node.children.flatMap(postorder), node.production];
  return follow(shiftReduceParser(grammar), word, postorder(tree));
}
