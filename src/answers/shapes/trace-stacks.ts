import { Lexicon, runsOf } from '../../grammar/lexicon.js';
import type { Reader } from '../reader.js';
import { findState, type KnownStates, resolveState, stateNumber } from '../state-names.js';
import type { TraceLayout, TraceStep } from './trace.js';
import type { RowTexts } from './trace-rows.js';

type Stack = Pick<TraceStep, 'stack' | 'symbols'>;

/** Reads all the stacks of a trace together, since only together do they show which end is the top. */
export function readStacks(rows: readonly RowTexts[], layout: TraceLayout, reader: Reader): Stack[] {
  const { end } = reader.vocabulary;
  const holdsStates = layout.stack === 'states' || layout.stack === 'numbers';
  const isOfSymbols =
    !holdsStates ||
    reader.readings(unlisted(rows[0]?.stack ?? '', reader))[0]?.every((token) => token === end) === true;
  const cutter = isOfSymbols
    ? undefined
    : new StateCutter(rows, reader, layout.stack === 'states' ? reader.states : undefined);
  const written = rows.map(({ stack = '', line }) => {
    reader.line = line;
    return cutter ? cutter.tokens(stack) : reader.symbols(unlisted(stack, reader));
  });
  const hasTopFirst = topIsFirst(written, end) ?? layout.top === 'left';
  return written.map((tokens): Stack => {
    const stack = hasTopFirst ? tokens.toReversed() : tokens;
    while (stack[0] === end) stack.shift();
    if (cutter) return layout.columns.includes('action') ? cutter.withoutSymbols(stack) : { stack };
    return holdsStates ? { stack: [], symbols: stack } : { stack };
  });
}

/** `[T, E', $]` without its brackets and commas, unless they are terminals. */
export function unlisted(text: string, { vocabulary }: Reader): string {
  return text.replace(/[[\],]/g, (sign) => (vocabulary.hasName(sign) ? sign : ' '));
}

/** The bottom is where the end marker lies, or else the end that stays the same from row to row. */
function topIsFirst(stacks: readonly string[][], end: string): boolean | undefined {
  let votes = 0;
  stacks.forEach((stack, index) => {
    if (stack.length > 1) votes += 10 * (Number(stack.at(-1) === end) - Number(stack[0] === end));
    const before = stacks[index - 1];
    if (before) votes += Number(stack.at(-1) === before.at(-1)) - Number(stack[0] === before[0]);
  });
  return votes === 0 ? undefined : votes > 0;
}

/** Cuts `I0 I2`, `0 a 2`, `0a2S5`, `q0q1` and `02748'10'` into states and symbols. */
class StateCutter {
  readonly #names: readonly string[];
  readonly #lexicon = new Lexicon();
  readonly #isSpaced: boolean;

  constructor(
    rows: readonly RowTexts[],
    private readonly reader: Reader,
    private readonly states: KnownStates | undefined,
  ) {
    const { vocabulary } = reader;
    this.#names = states?.names ?? [];
    this.#isSpaced = rows.some(({ stack = '' }) => /[^\s$#⊥][\s,]+[^\s$#⊥]/.test(stack));
    for (const name of this.#names) this.#lexicon.add(name, name);
    for (const name of this.#names) {
      const number = stateNumber(name);
      if (number !== undefined && findState(number, this.#names) === name) this.#lexicon.add(number, name);
    }
    for (const symbol of [...vocabulary.nonterminals, ...vocabulary.terminals]) this.#lexicon.add(symbol, symbol);
  }

  tokens(written: string): string[] {
    // A name with a space in it, such as State 3, is closed up; it is found again all the same.
    const text = written.replace(/(?<!\p{L})(state|stare|stato|состояние)\s+(?=\d)/giu, '$1');
    const runs = text.split(' ');
    if (runs.every((run) => this.#names.includes(run))) return runs;
    const whole = findState(text, this.#names);
    if (whole !== undefined && /\s/.test(whole)) return [whole];
    const parted = text.replace(/['’](\d+)['’]/g, ' "$1" ');
    return runsOf(unlisted(parted, this.reader)).flatMap((run) => this.#cut(run));
  }

  #cut(run: string): string[] {
    const { vocabulary } = this.reader;
    const unquoted = run.replace(/^"(\d+)"$/, '$1');
    const state = findState(unquoted, this.#names);
    const [symbols] = vocabulary.cut(run);
    if (state === unquoted) return [state];
    if (symbols?.length === 1) return symbols;
    if (this.#isSpaced || unquoted !== run) {
      if (state !== undefined || stateNumber(unquoted) !== undefined || /^\p{L}+$/u.test(run))
        return [state ?? unquoted];
    }
    const marker = /^[$#⊥]|[$#⊥]$/.exec(run);
    if (marker && vocabulary.cut(marker[0])[0][0] === vocabulary.end && run.length > 1) {
      const rest = this.#cut(marker.index === 0 ? run.slice(1) : run.slice(0, -1));
      return marker.index === 0 ? [vocabulary.end, ...rest] : [...rest, vocabulary.end];
    }
    const cuts = this.#lexicon.allCuts(run, 64);
    if (cuts.length > 0) return cuts.reduce((best, cut) => (this.#breaks(cut) < this.#breaks(best) ? cut : best));
    const hasPrefixes = /^\p{L}_?\d/u.test(run);
    const parts = run.match(hasPrefixes ? /\p{L}_?\d+|./gu : /^\d+$/.test(run) ? /\d/g : /\d+|\D+/g) ?? [];
    return parts.flatMap((part) => (/\d/.test(part) ? [resolveState(part, this.#names)] : this.reader.run(part)));
  }

  /** How many neighbours no known transition joins. It tells 0 1 10 from 0 1 1 0. */
  #breaks(tokens: readonly string[]): number {
    const states = tokens.filter((token) => this.#names.includes(token));
    const count = (path: readonly string[]): number =>
      path.filter((state, index) => index > 0 && !this.states?.successors.get(path[index - 1])?.includes(state)).length;
    return Math.min(count(states), count(states.toReversed()));
  }

  withoutSymbols(tokens: readonly string[]): Stack {
    const { vocabulary } = this.reader;
    const symbols = tokens.filter((_, index) => index % 2 === 1);
    const isPath = (): boolean => tokens.every((token) => this.#names.includes(token)) && this.#breaks(tokens) === 0;
    const alternates =
      tokens.length % 2 === 1 && tokens.length > 1 && symbols.every((token) => vocabulary.symbol(token) !== undefined);
    return alternates && !isPath()
      ? { stack: tokens.filter((_, index) => index % 2 === 0), symbols }
      : { stack: tokens };
  }
}
