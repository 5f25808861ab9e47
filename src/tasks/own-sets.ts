import { FirstSets } from '../engine/first.js';
import type { LookaheadSet } from '../engine/lookaheads.js';
import type { Problem } from './problem.js';
import type { Groundwork } from './task.js';
import { ownSets } from './texts.js';

export interface FirstAndFollow {
  readonly first: FirstSets;
  readonly follow: readonly LookaheadSet[];
}

export const FIRST_AND_FOLLOW = [['first'], ['follow']] as const;

export function rightSets({ analysis, method }: Problem): FirstAndFollow {
  return { first: analysis.first(method.k), follow: analysis.follow(method.k) };
}

/** The student's FIRST sets, if they hold a slip that carries forward. */
export function carriedFirst(problem: Problem, groundwork: Groundwork): FirstSets | undefined {
  const answer = groundwork.carried('first', 'sets');
  const right = problem.analysis.first(problem.method.k);
  return answer && new FirstSets(right.lookaheads, ownSets(problem, answer, right.bySymbol));
}

export function carriedFollow(problem: Problem, groundwork: Groundwork): LookaheadSet[] | undefined {
  const answer = groundwork.carried('follow', 'sets');
  return answer && ownSets(problem, answer, problem.analysis.follow(problem.method.k));
}

/** The sets that the student went on from; none if they are simply the right ones. */
export function carriedSets(problem: Problem, groundwork: Groundwork): FirstAndFollow | undefined {
  const first = carriedFirst(problem, groundwork);
  const follow = carriedFollow(problem, groundwork);
  if (!first && !follow) return undefined;
  const right = rightSets(problem);
  return { first: first ?? right.first, follow: follow ?? right.follow };
}
