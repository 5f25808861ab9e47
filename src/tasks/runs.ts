import { lrParser } from '../engine/bottom-up.js';
import { type Machine, preferring, runOn } from '../engine/machine.js';
import { predictiveParser } from '../engine/top-down.js';
import { symbolText } from '../grammar/print.js';
import { type Problem, wordOf } from './problem.js';
import { type Measure, type Remark, remark } from './task.js';
import { wordText } from './texts.js';

/** The machine with the exam's choices for its conflicts. */
export function withChoices({ grammar, details: { prefer = [] } }: Problem, machine: Machine): Machine {
  const productions = prefer.flatMap((number) => (number === 'shift' ? [] : [grammar.production(number)]));
  return preferring(machine, productions, prefer.includes('shift'));
}

/** The table-driven parser of the problem's method. */
export function parserOf(problem: Problem): Machine {
  const { analysis, method, grammar } = problem;
  const parser =
    method.family === 'll'
      ? predictiveParser(analysis.llTable(method), method.hasContexts)
      : lrParser(grammar, analysis.lrTable(method));
  return withChoices(problem, parser);
}

export function measureRun(problem: Problem, machine: Machine): Measure {
  const { length } = runOn(machine, wordOf(problem)).steps;
  return { workload: length, rows: length };
}

/** Whether the word is accepted, and if not, where the parser stops. */
export function outcomeOf(problem: Problem, machine: Machine): Remark[] {
  const word = wordOf(problem);
  const { outcome, position } = runOn(machine, word);
  const symbol = symbolText(problem.grammar, word[position] ?? problem.grammar.end);
  return [remark(`outcome.${outcome}`, { word: wordText(problem), position: position + 1, symbol })];
}

export function objectionToRun(problem: Problem, machine: Machine): string | undefined {
  if (!problem.details.word || runOn(machine, wordOf(problem)).outcome !== 'loop') return undefined;
  return 'with these choices the parser never ends on this word. Prefer a production that is not left-recursive';
}
