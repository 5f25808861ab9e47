import jison from 'jison';
import { Analysis } from '../../src/engine/analysis.js';
import { Grammar } from '../../src/grammar/model.js';
import { generate } from '../../src/index.js';
import { median } from './timing.js';

const ROUNDS = 9;

/** 1,000 different grammars of 4 to 6 nonterminals, as exams have them: LL(1) ones and LR(0) ones. */
async function grammars() {
  const exercises = ['ll1', 'lr0'].flatMap((method) =>
    [4, 5, 6].map((nonterminals) => ({
      method,
      tasks: ['first'],
      traps: [],
      size: { nonterminals, productions: 2 * nonterminals },
    })),
  );
  const { variants } = await generate(JSON.stringify({ seed: 'bench', exercises }), 167);
  return variants.flatMap((variant) => variant.exercises.map(({ grammar }) => grammar)).slice(0, 1000);
}

/** Grammars a second, from productions to FIRST, FOLLOW, the LL(1) table's cells and the LR(0) automaton. */
export async function benchEngine() {
  const all = await grammars();
  const bnfs = all.map(({ productions }) => {
    const bnf = {};
    for (const { head, body } of productions) bnf[head] = [...(bnf[head] ?? []), body.join(' ')];
    return bnf;
  });
  jison.print = () => {};
  const contestants = {
    ours: () =>
      all.reduce((states, data) => {
        const analysis = new Analysis(Grammar.from(data));
        return analysis.strongTable(1).cells().length > 0 ? states + analysis.automaton().states.length : states;
      }, 0),
    jison: () =>
      bnfs.reduce(
        (states, bnf) =>
          new jison.Generator({ bnf }, { type: 'll' }).table
            ? states + new jison.Generator({ bnf }, { type: 'lr0' }).states.size()
            : states,
        0,
      ),
  };
  const rates = { ours: [], jison: [] };
  for (let round = 0; round < ROUNDS; round++) {
    const states = Object.entries(contestants).map(([name, work]) => {
      const start = performance.now();
      const count = work();
      rates[name].push(all.length / ((performance.now() - start) / 1000));
      return count;
    });
    if (states[0] !== states[1]) throw new Error(`The two built ${states.join(' and ')} states.`);
  }
  return { ours: median(rates.ours), jison: median(rates.jison) };
}
