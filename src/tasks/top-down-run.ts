import { topDownParser } from '../engine/top-down.js';
import { topDownSteps } from '../engine/tree-runs.js';
import { derives } from '../grammar/earley.js';
import { guessingRun } from './guessing-runs.js';
import { llTrace, topDownExample } from './ll-trace.js';
import { wordOf } from './problem.js';
import { remark } from './task.js';
import { wordText } from './texts.js';

export const topDownRun = guessingRun({
  layout: llTrace.layout,
  question: (problem) => remark('question.top-down-run', { word: wordText(problem) }),
  example: topDownExample,
  machine: ({ grammar }) => topDownParser(grammar),
  steps: (problem, tree) => topDownSteps(problem.grammar, wordOf(problem), tree),
  canAccept: ({ grammar }, { stack, input }) => derives(grammar, input, { from: stack.toReversed() }),
});
