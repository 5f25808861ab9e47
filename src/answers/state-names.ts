import { foldSpelling } from '../grammar/spelling.js';

export interface KnownStates {
  readonly names: readonly string[];
  /** For each state, the states that a transition leads to. */
  readonly successors: ReadonlyMap<string, readonly string[]>;
}

function loosely(name: string): string {
  return foldSpelling(name).toLowerCase().replace(/[\s_]/g, '');
}

export function stateNumber(name: string): string | undefined {
  return /^\p{L}*0*(\d+)$/u.exec(loosely(name))?.[1];
}

/** The one of `names` that `written` means: `3`, `i3` and `I₃` all mean I3, unless that could be two states. */
export function findState(written: string, names: readonly string[]): string | undefined {
  if (names.includes(written)) return written;
  const loose = loosely(written);
  const alike = names.filter((name) => loosely(name) === loose);
  if (alike.length === 1) return alike[0];
  const number = stateNumber(written);
  const numbered = number === undefined ? [] : names.filter((name) => stateNumber(name) === number);
  return numbered.length === 1 ? numbered[0] : undefined;
}

export function resolveState(written: string, names: readonly string[]): string {
  return findState(written, names) ?? written;
}
