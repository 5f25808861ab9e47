import fc from 'fast-check';
import jison from 'jison';
import { expect, test } from 'vitest';
import { Analysis } from '../../src/engine/analysis.js';
import { lrParser } from '../../src/engine/bottom-up.js';
import { jumpDriver, jumpTable } from '../../src/engine/jump-table.js';
import { runOn } from '../../src/engine/machine.js';
import { METHOD_NAMES, METHODS } from '../../src/engine/methods.js';
import { pushdownAutomaton, pushdownParser } from '../../src/engine/pushdown.js';
import { predictiveParser } from '../../src/engine/top-down.js';
import { directorWitness, firstWitness, followWitness } from '../../src/engine/witness.js';
import { Grammar } from '../../src/grammar/model.js';
import { isReduced } from '../../src/grammar/useless.js';
import { allWords, anyGrammar, firstOf, followOf, wordsOf } from '../support/grammars.js';

const reduced = anyGrammar.filter((data) => isReduced(Grammar.from(data)));
const spaced = (word) => [...word].join(' ') || 'ε';

/** The beginnings of all that `form` derives, by trying every leftmost derivation whose forms stay short. */
function beginnings({ productions }, form, k, longest) {
  const found = new Set();
  const forms = new Set([form]);
  for (const own of forms) {
    const at = own.search(/[A-Z]/);
    if (at < 0 || at >= k) found.add(own.slice(0, k));
    else {
      for (const { head, body } of productions) {
        // What lies past the k-th terminal can never be seen.
        const next = (own.slice(0, at) + body.join('') + own.slice(at + 1)).match(
          new RegExp(`^(?:[A-Z]*[^A-Z]){0,${k}}(?:[A-Z]*$)?`),
        )[0];
        if (head === own[at] && next.length <= longest) forms.add(next);
      }
    }
  }
  return found;
}

/** What can stand to the right of each nonterminal in a sentential form, as far as it stays short. */
function rightSides({ productions }, longest) {
  const sides = new Set(['S$']);
  for (const side of sides) {
    for (const { head, body } of productions) {
      if (head !== side[0]) continue;
      body.forEach((symbol, index) => {
        const next = body.slice(index).join('') + side.slice(1);
        if (/[A-Z]/.test(symbol) && next.length <= longest) sides.add(next);
      });
    }
  }
  return [...sides];
}

test.each([1, 2, 3])('FIRST and FOLLOW for k = %i are what brute-force derivation finds', (k) => {
  const small = reduced.filter(
    ({ productions }) =>
      productions.length <= 6 &&
      productions.flatMap(({ body }) => body).filter((name) => /[A-Z]/.test(name)).length <= 4,
  );
  const check = (data) => {
    const analysis = new Analysis(Grammar.from(data));
    const sides = rightSides(data, 9);
    for (const name of new Set(data.productions.map(({ head }) => head))) {
      expect(firstOf(analysis, name, k)).toEqual([...beginnings(data, name, k, 11)].map(spaced).sort());
      const follow = new Set(
        sides.filter((side) => side[0] === name).flatMap((side) => [...beginnings(data, side.slice(1), k, 11)]),
      );
      expect(followOf(analysis, name, k)).toEqual([...follow].map(spaced).sort());
    }
  };
  fc.assert(fc.property(small, check), { seed: 10 + k, numRuns: 120 });
});

test('the sets, LL(1) and the number of LR(0) states agree with jison', () => {
  jison.print = () => {};
  const check = (data) => {
    const analysis = new Analysis(Grammar.from(data));
    const bnf = {};
    for (const { head, body } of data.productions) bnf[head] = [...(bnf[head] ?? []), body.join(' ')];
    const lr0 = new jison.Generator({ bnf }, { type: 'lr0' });
    const slr = new jison.Generator({ bnf }, { type: 'slr' });
    expect(analysis.automaton().states.length).toBe(lr0.states.size());
    const sets = {};
    for (const name of Object.keys(bnf)) {
      const { first, follows, nullable } = slr.nonterminals[name];
      sets[name] = {
        first: [...new Set(first)],
        follow: [...new Set(follows)].map((own) => own.replace('$end', '$')),
        nullable,
      };
      expect(firstOf(analysis, name)).toEqual([...sets[name].first, ...(nullable ? ['ε'] : [])].sort());
      expect(followOf(analysis, name)).toEqual(sets[name].follow.toSorted());
    }
    const { table } = new jison.Generator({ bnf }, { type: 'll' });
    const hasConflict = Object.values(table).some((row) => Object.values(row).some((cell) => new Set(cell).size > 1));
    expect(analysis.isIn('ll1')).toBe(!hasConflict);
  };
  fc.assert(fc.property(reduced, check), { seed: 20, numRuns: 400 });
});

function parsersOf(analysis) {
  const { grammar } = analysis;
  const parsers = METHOD_NAMES.filter((name) => analysis.isIn(name)).flatMap((name) => {
    const method = METHODS[name];
    if (method.family === 'lr') return [lrParser(grammar, analysis.lrTable(method))];
    const situations = pushdownAutomaton(
      analysis.items,
      analysis.first(method.k),
      method.hasContexts ? undefined : analysis.follow(method.k),
    );
    return [predictiveParser(analysis.llTable(method), method.hasContexts), pushdownParser(grammar, situations)];
  });
  return analysis.isIn('ll1')
    ? [...parsers, jumpDriver(grammar, jumpTable(analysis.first(1), analysis.follow(1)))]
    : parsers;
}

test('every parser without conflicts accepts the words of the definition and no others', () => {
  const check = (data) => {
    const analysis = new Analysis(Grammar.from(data));
    const { grammar } = analysis;
    const parsers = parsersOf(analysis);
    fc.pre(parsers.length > 0);
    const words = wordsOf(data, 4);
    for (const word of allWords(
      grammar.terminals.map((symbol) => grammar.name(symbol)),
      4,
    )) {
      const outcomes = parsers.map(
        (parser) =>
          runOn(
            parser,
            [...word].map((name) => grammar.symbol(name)),
          ).outcome === 'accepted',
      );
      expect(outcomes).toEqual(parsers.map(() => words.has(word)));
    }
  };
  fc.assert(fc.property(reduced, check), { seed: 21, numRuns: 200 });
});

test('each class lies inside the next, and LL(1) inside LR(1)', () => {
  const check = (data) => {
    const analysis = new Analysis(Grammar.from(data));
    for (const { name, weaker } of Object.values(METHODS))
      if (weaker && analysis.isIn(weaker)) expect(analysis.isIn(name)).toBe(true);
    if (analysis.isIn('ll1')) expect(analysis.isIn('lr1')).toBe(true);
    expect(analysis.fullTable(1).hasConflicts).toBe(!analysis.isIn('ll1'));
  };
  fc.assert(fc.property(reduced, check), { seed: 22, numRuns: 500 });
});

test('every member of a set has a derivation that shows it', () => {
  const check = (data, k) => {
    const analysis = new Analysis(Grammar.from(data));
    const { grammar } = analysis;
    const first = analysis.first(k);
    const text = (symbols) => symbols.map((symbol) => grammar.name(symbol)).join('');
    const lastOf = (witness, start) => {
      const forms = witness.map(text);
      expect(forms[0]).toBe(start);
      for (let step = 1; step < forms.length; step++) {
        const before = [...forms[step - 1]];
        const successors = before.flatMap((name, at) =>
          data.productions
            .filter(({ head }) => head === name)
            .map(({ body }) => before.with(at, body.join('')).join('')),
        );
        expect(successors).toContain(forms[step]);
      }
      return forms.at(-1);
    };
    for (const symbol of grammar.nonterminals) {
      const name = grammar.name(symbol);
      const shown = (member) => text(first.lookaheads.symbols(member));
      for (const member of first.bySymbol[symbol].members())
        expect(lastOf(firstWitness(first, [symbol], member), name).slice(0, k)).toBe(shown(member));
      for (const member of analysis.follow(k)[symbol].members())
        expect(`${lastOf(followWitness(first, symbol, member), 'S')}$`).toContain(name + shown(member));
    }
    for (const { lookahead, productions } of analysis.isIn('ll1') ? analysis.strongTable(k).cells() : []) {
      expect(`${lastOf(directorWitness(first, productions[0], lookahead), 'S')}$`).toContain(
        text(first.lookaheads.symbols(lookahead)),
      );
    }
  };
  fc.assert(fc.property(reduced, fc.constantFrom(1, 2), check), { seed: 23, numRuns: 200 });
});
