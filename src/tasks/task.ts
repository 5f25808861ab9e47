import type { AnswerOf, LayoutOf, ShapeName } from '../answers/shapes/list.js';
import type { Method, MethodName } from '../engine/methods.js';
import type { Grammar, GrammarData } from '../grammar/model.js';
import type { DrawnDetail, Problem } from './problem.js';

/** Something to tell a person. `code` is a key of the wording files, where it gets its words. */
export interface Remark {
  readonly code: string;
  readonly values: Readonly<Record<string, string | number>>;
}

export function remark(code: string, values: Remark['values'] = {}): Remark {
  return { code, values };
}

/** `carried`: not what the key has, but it follows from an earlier slip that has been paid for. */
export type Mark = 'right' | 'wrong' | 'carried';

export type Misconception =
  | 'epsilon-kept'
  | 'stopped-at-nullable'
  | 'tail-not-passed'
  | 'follow-not-inherited'
  | 'end-marker-forgotten'
  | 'short-lookahead'
  | 'empty-body-not-under-follow'
  | 'closure-unfinished'
  | 'left-recursion-hidden';

export interface Marking {
  /** From 0 to 1. */
  readonly score: number;
  /** By the place in the answer: a set's key, a cell, a step's index, a state. */
  readonly marks: ReadonlyMap<string, Mark>;
  readonly misconceptions?: readonly Misconception[];
  /** Set where a fair score hides that a whole side of the answer is missing. Nothing then carries forward. */
  readonly isUnsound?: boolean;
  /** Why a person should look at this mark. */
  readonly review?: Remark;
  /** One at least for every lost mark. They cost searches, so they are found only when asked for. */
  reasons(): Remark[];
}

/** What the student has answered in the tasks that this one builds on. */
export interface Groundwork {
  readonly carriesForward: boolean;
  /** The student's answer, however wrong: later answers use its names. */
  written<Name extends ShapeName>(task: string, shape: Name): AnswerOf<Name> | undefined;
  /** The student's answer, if it differs from the key and is right enough to build on. */
  carried<Name extends ShapeName>(task: string, shape: Name): AnswerOf<Name> | undefined;
  isPrinted(task: string): boolean;
}

/** Work that earns less than this carries nothing forward. */
export const SOUND_SCORE = 0.5;

export interface Measure {
  /** How many things the student must write. */
  readonly workload: number;
  /** How many rows or boxes they fill. */
  readonly rows: number;
}

/** One thing a student can be asked. */
export interface Task<Name extends ShapeName = ShapeName> {
  readonly methods: readonly MethodName[];
  readonly detail?: DrawnDetail;
  readonly needsConflictFree?: boolean;
  readonly needsDerivableWord?: boolean;
  readonly asksForClasses?: boolean;
  /** Whether an LL and an LR method give it different answers. */
  readonly differsByMethod?: boolean;
  /** Whether it can be asked about the student's own result of a transformation. */
  readonly followsTransformation?: boolean;
  readonly draw?: 'left-recursive' | 'common-prefix' | 'unreduced';
  transform?(grammar: Grammar): GrammarData;
  /** What it builds on. Of each list one must be asked, or else the first is printed on the sheet. */
  needs?(method: Method): readonly (readonly string[])[];
  /** Why it makes no sense on a lecturer's fixed grammar, if so. */
  objection?(problem: Problem): string | undefined;

  layout(problem: Problem): LayoutOf<Name>;
  question(problem: Problem): Remark;
  /** A few lines of an answer in made-up symbols, for the blank file. */
  example(problem: Problem): readonly string[];
  /** `beside` names the tasks that the sheet asks or shows solved. */
  solve(problem: Problem, beside?: readonly string[]): AnswerOf<Name>;
  measure(problem: Problem): Measure;
  mark(answer: AnswerOf<Name>, problem: Problem, groundwork: Groundwork): Marking;
  /** Why the solution is what it is, for the key. */
  explain?(problem: Problem, beside: readonly string[]): Remark[];
  /** Text that the key prints as it is, such as a program. */
  listing?(problem: Problem, program: ProgramStyle): string;
}

export type ProgramStyle = 'pseudocode' | 'javascript';

export const LL_METHODS: readonly MethodName[] = ['ll1', 'strong-ll2', 'll2'];
export const LR_METHODS: readonly MethodName[] = ['lr0', 'slr1', 'lalr1', 'lr1'];
