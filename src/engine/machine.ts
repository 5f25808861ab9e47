import { type Grammar, type Production, type Sym, sameSequence } from '../grammar/model.js';

/** The stack has its top last; neither it nor the input holds the end marker. */
export interface Configuration {
  readonly stack: readonly number[];
  readonly input: readonly Sym[];
  /** The current row, for the jump table's driver. */
  readonly row?: number;
}

export interface Move {
  readonly kind: 'expand' | 'match' | 'shift' | 'reduce' | 'pop' | 'jump' | 'accept' | 'error';
  readonly production?: Production;
  /** None after accept and error. */
  readonly to?: Configuration;
}

/** A parser as a transition relation. A configuration has one move at least, if only `error`. */
export interface Machine {
  readonly grammar: Grammar;
  start(word: readonly Sym[]): Configuration;
  moves(from: Configuration): readonly Move[];
}

export interface Step {
  readonly from: Configuration;
  readonly move: Move;
}

export interface Run {
  readonly steps: readonly Step[];
  /** `conflict`: there was more than one move. `loop`: it would never have read on. */
  readonly outcome: 'accepted' | 'rejected' | 'conflict' | 'loop';
  /** How many symbols were read before it stopped. */
  readonly position: number;
}

export const ACCEPT: Move = { kind: 'accept' };
export const ERROR: Move = { kind: 'error' };

/** Runs a deterministic parser. `choose` picks the move where there are several. */
export function run(
  machine: Machine,
  start: Configuration,
  choose: (moves: readonly Move[]) => Move | undefined = (moves) => (moves.length === 1 ? moves[0] : undefined),
): Run {
  // Between two reads a parser that does not loop enters no production twice on one path.
  const grammarSize = machine.grammar.productions.reduce((size, { body }) => size + body.length + 1, 2);
  const steps: Step[] = [];
  let from = start;
  let lastRead = { step: 0, depth: start.stack.length };
  const stop = (move: Move, outcome: Run['outcome']): Run => {
    steps.push({ from, move });
    return { steps, outcome, position: start.input.length - from.input.length };
  };
  for (;;) {
    const move = choose(machine.moves(from));
    if (!move) return stop(ERROR, 'conflict');
    if (!move.to) return stop(move, move.kind === 'accept' ? 'accepted' : 'rejected');
    const idleSteps = steps.length - lastRead.step;
    if (from.stack.length > lastRead.depth + grammarSize || idleSteps > 4 * grammarSize * (lastRead.depth + 10)) {
      return stop(ERROR, 'loop');
    }
    steps.push({ from, move });
    if (move.to.input.length < from.input.length) lastRead = { step: steps.length, depth: move.to.stack.length };
    from = move.to;
  }
}

export function runOn(machine: Machine, word: readonly Sym[]): Run {
  return run(machine, machine.start(word));
}

/** The next `k` input symbols, stopping at the end marker. */
export function upcoming(grammar: Grammar, input: readonly Sym[], k: number): Sym[] {
  return input.length >= k ? input.slice(0, k) : [...input, grammar.end];
}

export function sameConfiguration(left: Configuration, right: Configuration): boolean {
  return left.row === right.row && sameSequence(left.stack, right.stack) && sameSequence(left.input, right.input);
}

/** Settles conflicts as a course does for the dangling else: by the productions it prefers, or by shifting. */
export function preferring(machine: Machine, productions: readonly Production[], shift: boolean): Machine {
  if (productions.length === 0 && !shift) return machine;
  return {
    ...machine,
    moves: (from) => {
      const moves = machine.moves(from);
      const chosen =
        moves.find(({ production }) => production && productions.includes(production)) ??
        moves.find(({ kind }) => shift && kind === 'shift');
      return chosen ? [chosen] : moves;
    },
  };
}
