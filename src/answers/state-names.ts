import { foldSpelling } from '../grammar/spelling.js';

export interface KnownStates {
  readonly names: readonly string[];
  /** For each state, the states that a transition leads to. */
  readonly successors: ReadonlyMap<string, readonly string[]>;
}

interface Spelling {
  readonly loose: string;
  readonly number?: string;
}

/** A class uses the same few names over and over. */
const SPELLINGS = new Map<string, Spelling>();
const MOST_SPELLINGS = 10_000;

function spellingOf(name: string): Spelling {
  let spelling = SPELLINGS.get(name);
  if (!spelling) {
    const loose = foldSpelling(name).toLowerCase().replace(/[\s_]/g, '');
    spelling = { loose, number: /^\p{L}*0*(\d+)$/u.exec(loose)?.[1] };
    if (SPELLINGS.size >= MOST_SPELLINGS) SPELLINGS.clear();
    SPELLINGS.set(name, spelling);
  }
  return spelling;
}

export function stateNumber(name: string): string | undefined {
  return spellingOf(name).number;
}

/** The one of `names` that `written` means: `3`, `i3` and `I₃` all mean I3, unless that could be two states. */
export function findState(written: string, names: readonly string[]): string | undefined {
  if (names.includes(written)) return written;
  const { loose, number } = spellingOf(written);
  const alike = names.filter((name) => spellingOf(name).loose === loose);
  if (alike.length === 1) return alike[0];
  const numbered = number === undefined ? [] : names.filter((name) => spellingOf(name).number === number);
  return numbered.length === 1 ? numbered[0] : undefined;
}

export function resolveState(written: string, names: readonly string[]): string {
  return findState(written, names) ?? written;
}
