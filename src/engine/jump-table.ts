import type { Grammar, Production, Sym } from '../grammar/model.js';
import type { FirstSets } from './first.js';
import { NO_SYMBOL } from './items.js';
import type { LookaheadSet } from './lookaheads.js';
import { ACCEPT, type Configuration, ERROR, type Machine, type Move } from './machine.js';

/** What the driver needs of a row. */
export interface JumpInstruction {
  readonly terminals: readonly Sym[];
  readonly jump: number;
  readonly accept: boolean;
  readonly stack: boolean;
  readonly return: boolean;
  readonly error: boolean;
}

/** One element of the numbered grammar: a head, a symbol of a body, or the ε of an empty one. */
export interface JumpRow extends JumpInstruction {
  readonly production: Production;
  readonly isHead: boolean;
  /** NO_SYMBOL for ε. */
  readonly symbol: Sym;
}

/** Rows count from 1, so row i is at index i - 1. All heads of a nonterminal come first, then their bodies. */
export function jumpTable(first: FirstSets, follow: readonly LookaheadSet[]): JumpRow[] {
  const { lookaheads } = first;
  const { grammar } = lookaheads;
  const width = ({ body }: Production): number => Math.max(1, body.length);
  const firstRowOf = [1];
  for (const alternatives of grammar.productionsOf) {
    firstRowOf.push(alternatives.reduce((row, production) => row + 1 + width(production), firstRowOf.at(-1) ?? 1));
  }
  const directorFrom = ({ head, body }: Production, index: number): Sym[] =>
    first
      .before(follow[head], body, index)
      .members()
      .flatMap((lookahead) => lookaheads.symbols(lookahead));

  const rows: JumpRow[] = [];
  for (const alternatives of grammar.productionsOf) {
    let bodyRow = rows.length + alternatives.length + 1;
    for (const production of alternatives) {
      const error = production === alternatives.at(-1);
      const flags = { accept: false, stack: false, return: false, error };
      rows.push({
        production,
        isHead: true,
        symbol: production.head,
        terminals: directorFrom(production, 0),
        jump: bodyRow,
        ...flags,
      });
      bodyRow += width(production);
    }
    for (const production of alternatives) {
      for (let index = 0; index < width(production); index++) {
        const symbol = production.body[index] ?? NO_SYMBOL;
        const isLast = index === width(production) - 1;
        const calls = symbol !== NO_SYMBOL && grammar.isNonterminal(symbol);
        const nextRow = isLast ? 0 : rows.length + 2;
        rows.push({
          production,
          isHead: false,
          symbol,
          terminals: directorFrom(production, index),
          jump: calls ? firstRowOf[symbol] : nextRow,
          accept: symbol !== NO_SYMBOL && !calls,
          stack: calls && !isLast,
          return: !calls && isLast,
          error: true,
        });
      }
    }
  }
  return rows;
}

/** The driver starts in row 1 with 0 on the stack, and halts when it takes that 0 back. */
export function jumpDriver(grammar: Grammar, rows: readonly (JumpInstruction | undefined)[]): Machine {
  const move = ({ row = 0, stack, input }: Configuration): Move => {
    const instruction = rows[row - 1];
    if (!instruction) return ERROR;
    if (!instruction.terminals.includes(input[0] ?? grammar.end)) {
      return instruction.error ? ERROR : { kind: 'jump', to: { row: row + 1, stack, input } };
    }
    const rest = instruction.accept ? input.slice(1) : input;
    const pushed = instruction.stack ? [...stack, row] : stack;
    if (!instruction.return) {
      return instruction.jump === 0
        ? ERROR
        : { kind: 'jump', to: { row: instruction.jump, stack: pushed, input: rest } };
    }
    const caller = pushed.at(-1) ?? 0;
    if (caller === 0) return rest.length === 0 ? ACCEPT : ERROR;
    return { kind: 'jump', to: { row: caller + 1, stack: pushed.slice(0, -1), input: rest } };
  };
  return { grammar, start: (word) => ({ row: 1, stack: [0], input: word }), moves: (from) => [move(from)] };
}
