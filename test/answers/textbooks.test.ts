import { describe, expect, test } from 'vitest';
import { EXPRESSIONS, exercise } from '../support/marking.js';

const FULL = { status: 'graded', notes: [] };
const under = (name, rows) => `${name}:\n${rows.map((row) => `  ${row}`).join('\n')}`;
const listed = (name, rows) =>
  under(
    name,
    rows.map((row) => `- ${row}`),
  );

describe('sets as books and notebooks have them', async () => {
  const { mark } = await exercise({ method: 'll1', grammar: EXPRESSIONS, tasks: ['first'] });
  const first = (line) => mark(under('first', ['E, T, F: (, id', "T': *, eps", line]));

  test.each([
    '{+} ∪ {ε}',
    '{+} U {eps}',
    "FIRST(E') = {+, eps}",
    '+, eps.',
    '+, eps // nullable',
    '+, empty',
    '(+, eps)',
    '+, e',
    '+, Є',
  ])('%s', (set) => expect(first(`E': ${set}`)).toMatchObject({ first: 100, ...FULL }));

  test('a stray dash', () => expect(first("- E': +, eps")).toMatchObject({ first: 100, ...FULL }));
});

describe('top-down work', async () => {
  // 1 S → a A b, 2 S → c, 3 A → a A, 4 A → ε. FOLLOW(A) = {b}.
  const fields = { method: 'll1', grammar: 'S -> a A b | c\nA -> a A | eps', word: 'a a b' };
  const tasks = ['director', 'table', 'verdict', 'trace', 'derivation', 'parse-tree', 'recursive-descent'];
  const { mark } = await exercise({ ...fields, tasks });

  test.each([
    ['director', ['DIR(S→aAb) = {a}', 'DIR(S→c) = {c}', 'DIR(A→aA) = {a}', 'DIR(A→ε) = {b}']],
    ['table', ['S:', '  a: "#1"', '  c: S = c', 'A:', '  a: A := aA', '  b: 4']],
    ['table', ['S:', 'a: S -> a A b', 'c: S -> c', 'A:', 'a: A -> a A', 'b: A -> eps']],
    ['table', ['|   | a | b | c | $ |', '|---|---|---|---|---|', '| S | 1 |   | 2 |   |', '| A | 3 | 4 |   |   |']],
    ['trace', ['-S $ | a a b $ | 1', '-A b $ | a b $ | 3', '-A b $ | b $ | 4', '-$ | $ | accept']],
    ['trace', ['# S | a a b # | 1', '# b A | a b # | 3', '# b A | b # | 4', '# | # | accept']],
    ['trace', ['- S,$ | aab$ | 1', '- [A, b, $] | ab$ | 3', '- A,b,$ | b$ | 4', '- $ | $ | string accepted']],
    ['trace', ['- S _|_ | aab _|_ | 1', '- Ab_|_ | ab_|_ | 3', '- Ab_|_ | b_|_ | 4', '- _|_ | _|_ | accept']],
    ['trace', ['- eps | S$ | aab$ | 1', '- a | Ab$ | ab$ | 3', '- aa | Ab$ | b$ | 4', '- aab | $ | $ | accept']],
    ['derivation', ['- S => aAb', '- aAb => aaAb', '- aaAb => aab']],
    ['derivation', ['S -> aAb -> aaAb -> aa eps b -> aab']],
    ['derivation', ['- S $', '- aAb $', '- aaAb $', '- aab $']],
    ['derivation', ['- S', '- aAb (1)', '- aaAb (A -> aA)', '- aab (4)']],
    ['derivation', ['S ⇒1 aAb =3=> aaAb ⇒4 aab']],
    ['parse-tree', ['[S [a] [A [a] [A [eps]]] [b]]']],
    ['recursive-descent', ['S:', '  a: a A b', '  c: c', 'A:', '  a: a A', '  b:']],
    ['recursive-descent', ['S:', '  a: a parseA() b', '  c: c', 'A:', '  a: a A', '  b: do nothing']],
  ])('%s: %j', (task, rows) => expect(mark(under(task, rows))).toMatchObject({ [task]: 100, ...FULL }));

  test.each(['It is LL(1)', 'no conflicts', 'The grammar is LL(1) because there are no conflicts'])(
    'the verdict %j is a yes',
    (text) => expect(mark(`verdict: ${text}`)).toMatchObject({ verdict: 100, ...FULL }),
  );

  test.each(['yes / no', 'yes, no', 'yes or no', 'yes, it is not LL(1)'])('the verdict %j earns nothing', (text) =>
    expect(mark(`verdict: ${text}`).verdict).toBe(0),
  );

  test.each(['syntax error', 'no rule', 'not accepted'])('a trace may end in %j', async (action) => {
    const own = await exercise({ ...fields, word: 'a a', tasks: ['trace'] });
    expect(own.mark(listed('trace', ['S$ | aa$ | 1', 'Ab$ | a$ | 3', `Ab$ | $ | ${action}`])).trace).toBe(100);
  });
});

test('tuples and bare members mix in FIRST₂', async () => {
  const { mark } = await exercise({ method: 'strong-ll2', grammar: 'S -> a A | b\nA -> c S | eps', tasks: ['first'] });
  expect(mark(under('first', ['S: a, b, (a, c)', 'A: (c, a), (c, b), eps']))).toMatchObject({ first: 100, ...FULL });
});

describe('a strong LL(2) conflict', async () => {
  // Both productions of A are predicted by "a b".
  const { mark } = await exercise({
    method: 'strong-ll2',
    grammar: 'S -> a A a b | b A b b\nA -> a | eps',
    tasks: ['verdict'],
  });
  test.each(['no, ab in A', 'no; A/ab'])('%s', (text) => expect(mark(`verdict: ${text}`).verdict).toBe(100));
  test('a nonterminal without a conflict spoils it', () => expect(mark('verdict: no, S, A on a b').verdict).toBe(0));
});

describe('bottom-up work', async () => {
  const { mark } = await exercise({
    method: 'lr0',
    grammar: 'S -> a S b | c',
    word: 'a c b',
    tasks: ['automaton', 'trace'],
  });
  const STATES = [
    [["S' -> . S", 'S -> . a S b', 'S -> . c'], { S: 1, a: 2, c: 3 }],
    [["S' -> S ."], {}],
    [['S -> a . S b', 'S -> . a S b', 'S -> . c'], { S: 4, a: 2, c: 3 }],
    [['S -> c .'], {}],
    [['S -> a S . b'], { b: 5 }],
    [['S -> a S b .'], {}],
  ];
  const automaton = ({ head = (n) => `I${n}`, edge = (_, symbol, to) => `- ${symbol} -> I${to}`, dot = '.' }) =>
    under(
      'automaton',
      STATES.flatMap(([items, edges], from) => [
        `${head(from)}:`,
        ...items.map((item) => `  - ${item.replace('.', dot)}`),
        ...Object.entries(edges).map(([symbol, to]) => `  ${edge(from, symbol, to)}`),
      ]),
    );
  const ROWS = ['I0 | acb$ | s I2', 'I0 I2 | cb$ | s I3', 'I0 I2 I3 | b$ | r2', 'I0 I2 I4 | b$ | s I5'];
  const END = ['I0 I2 I4 I5 | $ | r1', 'I0 I1 | $ | accept'];

  test.each([
    ['transitions among the items', {}],
    ['goto as a function', { edge: (from, symbol, to) => `- goto(I${from}, ${symbol}) = I${to}` }],
    ['a state named with its origin', { head: (n) => (n === 1 ? 'I1 = goto(I0, S)' : `I${n}`) }],
    ['o for the dot', { dot: 'o' }],
  ])('%s', (_, style) => expect(mark(automaton(style))).toMatchObject({ automaton: 100, ...FULL }));

  test('states whose names hold a space', () => {
    const text = `${automaton({ edge: (_, symbol, to) => `- ${symbol}: I${to}` })}\n${listed('trace', [...ROWS, ...END])}`;
    expect(mark(text.replace(/I(\d)/g, 'State $1'))).toMatchObject({ automaton: 100, trace: 100, ...FULL });
  });

  test('a goto may have a row of its own', () => {
    const rows = [...ROWS.slice(0, 3), 'I0 I2 S | b$ | goto I4', ROWS[3], END[0], 'I0 S | $ | goto I1', END[1]];
    expect(mark(`${automaton({})}\n${listed('trace', rows)}`)).toMatchObject({ trace: 100, ...FULL });
  });

  test('a conflict may be named by its items', async () => {
    const own = await exercise({ method: 'lr0', grammar: 'S -> a | a b | c S', tasks: ['verdict'] });
    expect(own.mark('verdict: no, {S -> a., S -> a.b}').verdict).toBe(100);
  });

  test('# as a terminal needs no quotes in an item', async () => {
    const own = await exercise({ method: 'lr0', grammar: 'S -> a # S | #', tasks: ['automaton'] });
    expect(own.markFile(own.key.replace(/- "(.*)"$/gm, '- $1')).automaton).toBe(100);
  });

  test.each([',', ';', '[', '{'])('an LR(1) key earns all with the terminal %s', async (sign) => {
    const grammars = [`S -> A ${sign} B | b\nA -> a A | eps\nB -> ${sign} a | c S | eps`, `S -> id | id ${sign} S ]`];
    for (const grammar of grammars) {
      const own = await exercise({ method: 'lr1', grammar, tasks: ['automaton'] });
      expect(own.markFile(own.key)).toMatchObject({ automaton: 100, ...FULL });
    }
  });
});

describe('a transformed grammar', async () => {
  const { mark } = await exercise({
    method: 'll1',
    grammar: 'E -> E + T | T\nT -> id | ( E )',
    tasks: ['remove-left-recursion'],
  });
  const result = (...rules) => mark(listed('remove-left-recursion', rules));

  test.each([
    [['E -> T R', 'R -> + T R | eps']],
    [['E -> T R', 'R -> + T R / eps', 'T -> id / ( E )']],
    [['E -> T R;', 'R -> + T R | eps;', 'T -> id | ( E );']],
    [['E -> T R', 'R -> + T R | e', 'T -> id | ( E )']],
  ])('%j', (rules) => expect(result(...rules)).toMatchObject({ 'remove-left-recursion': 100, ...FULL }));

  test('a terminal that the question does not have asks for a review', () =>
    expect(result('E -> T { + T }', 'T -> id | ( E )').status).toBe('review'));
});
