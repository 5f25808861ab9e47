import { symbolText } from '../grammar/print.js';
import { removeUseless, uselessSymbols } from '../grammar/useless.js';
import { remark } from './task.js';
import { transformationTask } from './transformation.js';

export const reduce = transformationTask({
  draw: 'unreduced',
  question: 'question.reduce',
  nothingToDo: 'the grammar has no useless symbol',
  transform: removeUseless,
  faults(grammar, source) {
    const { unproductive, unreachable } = uselessSymbols(grammar);
    // A nonterminal whose rules are gone, but which still stands in a body, would pass for a terminal.
    const leftBehind = grammar.terminals.filter((symbol) =>
      source.isNonterminal(source.symbol(grammar.name(symbol)) ?? source.end),
    );
    return [
      ...[...unproductive, ...leftBehind].map((symbol) =>
        remark('reason.unproductive', { symbol: symbolText(grammar, symbol) }),
      ),
      ...unreachable.map((symbol) => remark('reason.unreachable', { symbol: symbolText(grammar, symbol) })),
    ];
  },
});
