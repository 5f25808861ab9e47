import type { SetsAnswer } from '../answers/shapes/sets.js';
import type { Lookahead } from '../engine/lookaheads.js';
import { type Derivation, firstWitness } from '../engine/witness.js';
import type { Sym } from '../grammar/model.js';
import { EPSILON, symbolsText } from '../grammar/print.js';
import type { SetError } from './marking/sets.js';
import type { Problem } from './problem.js';
import { type Remark, remark } from './task.js';
import { derivationText, lookaheadNamed, setName } from './texts.js';

/** "b is in FOLLOW(A), since S ⇒ a A B ⇒ a A b". */
export function whyMember(
  problem: Problem,
  set: string,
  member: string,
  witness: (lookahead: Lookahead) => Derivation | undefined,
): Remark {
  const lookahead = lookaheadNamed(problem, problem.analysis.first(problem.method.k).lookaheads, member);
  const derivation = lookahead === undefined ? undefined : witness(lookahead);
  if (!derivation) return remark('reason.member', { set, member });
  return remark('reason.member-since', { set, member, derivation: derivationText(problem.grammar, derivation) });
}

export function whyInFirst(problem: Problem, string: readonly Sym[], member: string): Remark {
  const { k } = problem.method;
  const set = `${setName('FIRST', k)}(${symbolsText(problem.grammar, string)})`;
  return whyMember(problem, set, member, (lookahead) => firstWitness(problem.analysis.first(k), string, lookahead));
}

export function whyNotInFirst(problem: Problem, string: string, member: string): Remark {
  const { k } = problem.method;
  const values = { set: `${setName('FIRST', k)}(${string})`, string, member };
  const length = lengthOf(problem, member);
  if (length === undefined) return remark('reason.not-a-lookahead', { ...values, k });
  if (member === EPSILON) return remark('reason.not-nullable', values);
  return remark(length < k ? 'reason.not-a-short-word' : 'reason.not-a-beginning', values);
}

/** The number of terminals in a lookahead; none if the text is not one. */
export function lengthOf(problem: Problem, member: string): number | undefined {
  const { lookaheads } = problem.analysis.first(problem.method.k);
  const lookahead = lookaheadNamed(problem, lookaheads, member);
  return lookahead === undefined ? undefined : lookaheads.symbols(lookahead).length;
}

/** Whether the whole answer has single symbols where pairs were asked, and this set lacks a pair that one of them begins. */
export function usesOneSymbol({ sets }: SetsAnswer, { given, missing }: SetError, end: string): boolean {
  // Where no end marker is written, a FOLLOW member `a` is read as `a $`.
  const isSingle = (member: string): boolean => !member.includes(' ') || member.endsWith(` ${end}`);
  const beginsMissing = (own: string): boolean => missing.some((member) => member.startsWith(`${own.split(' ')[0]} `));
  return [...sets.values()].every((members) => members.every(isSingle)) && given.some(beginsMissing);
}
