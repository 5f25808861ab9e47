import { describe, expect, test } from 'vitest';
import { exercise, feedbackOn } from '../support/marking.js';

const listed = (task, ...rows) => `${task}:\n${rows.map((row) => `  - ${row}`).join('\n')}`;

describe('removing left recursion', async () => {
  const task = 'remove-left-recursion';
  const { mark, manifest, blank } = await exercise({
    method: 'll1',
    grammar: 'E -> E + T | T\nT -> ( E ) | a',
    tasks: [task, 'first', 'follow', 'table'],
  });

  test.each([
    [["E -> TE'", "E' -> +TE' | eps", 'T -> (E) | a']],
    [['Sum -> Term Rest', 'Term -> a | ( Sum )', 'Rest -> ε', 'Rest -> + Sum']],
    [['E -> T | T + E', 'T -> (E) | a']],
    [['T -> (E) | a', 'E -> T R', 'R -> + T R | λ']],
  ])('%j is right', (rules) => expect(mark(listed(task, ...rules))).toMatchObject({ [task]: 100, status: 'graded' }));

  test.each([
    [['E -> E + T | T', 'T -> ( E ) | a']],
    [['X -> Y | X + Y', 'Y -> a | ( X )']],
    [['E -> N E + T | T', 'N -> eps', 'T -> ( E ) | a']],
  ])('%j is still left-recursive, and earns nothing', (rules) => expect(mark(listed(task, ...rules))[task]).toBe(0));

  test('a grammar for another language earns little, and is answered with the shortest word that shows it', () => {
    const once = listed(task, "E -> TE'", "E' -> +T | eps", 'T -> (E) | a');
    expect(mark(once)[task]).toSatisfy((points) => points > 0 && points <= 70);
    expect(feedbackOn(manifest, once, task).reasons).toEqual([
      'The given grammar derives a + a + a, and yours does not.',
    ]);
    expect(feedbackOn(manifest, listed(task, 'E -> T | T + E | eps', 'T -> (E) | a'), task).reasons).toEqual([
      'Your grammar derives ε, and the given one does not.',
    ]);
    expect(mark(listed(task, 'E -> a'))[task]).toBeLessThan(10);
  });

  test("FIRST, FOLLOW and the table are marked on the student's own result", () => {
    const own = listed(task, 'E -> T R', 'R -> + E | eps', 'T -> (E) | a');
    const rest =
      'first:\n  E: (, a\n  R: +, eps\n  T: (, a\nfollow:\n  E: ), $\n  R: ), $\n  T: +, ), $\ntable:\n  E: {(: 1, a: 1}\n  R: {+: +E, ): 3, $: 3}\n  T: {(: 4, a: 5}';
    expect(mark(`${own}\n${rest}`)).toMatchObject({
      [task]: 100,
      first: 100,
      follow: 100,
      table: 100,
      status: 'graded',
    });
    expect(mark(`${listed(task, 'E -> a')}\nfirst:\n  E: a\nfollow:\n  E: $\ntable:\n  E: {a: 1}`)).toMatchObject({
      table: expect.toSatisfy((points) => points < 25),
    });
  });

  test("the blank file does not tell the result's nonterminals", () =>
    expect(blank.replace(/^ *#.*/gm, '')).not.toMatch(/E'|T:/));
});

test('left factoring is not done by tucking an alternative away', async () => {
  const { mark } = await exercise({ method: 'll1', grammar: 'S -> a b S | a c', tasks: ['left-factor'] });
  expect(mark(listed('left-factor', 'S -> a X', 'X -> c | b S'))['left-factor']).toBe(100);
  expect(mark(listed('left-factor', 'S -> a b S | X', 'X -> a c'))['left-factor']).toBe(0);
});

test('reducing in the wrong order leaves a useless symbol, and earns a part', async () => {
  const { mark } = await exercise({
    method: 'll1',
    grammar: 'S -> a S | b | A B\nA -> c\nB -> d B',
    tasks: ['reduce'],
  });
  expect(mark(listed('reduce', 'S -> a S | b')).reduce).toBe(100);
  expect(mark(listed('reduce', 'S -> a S | b', 'A -> c')).reduce).toBe(35);
});

describe('an ambiguous grammar', async () => {
  const tasks = ['derivation', 'parse-tree', 'top-down-run', 'shift-reduce-run'];
  const { mark } = await exercise({ method: 'll1', grammar: 'S -> S S | a', word: 'aaa', tasks });

  test.each([
    ['derivation', 'derivation: S => SS => aS => aSS => aaS => aaa'],
    ['derivation', listed('derivation', 'S S', 'S S S', 'a S S', 'a a S', 'a a a')],
    ['parse-tree', 'parse-tree: [S [S a] [S [S a] [S a]]]'],
    ['parse-tree', 'parse-tree: S(S(S(a), S(a)), S(a))'],
    ['parse-tree', 'parse-tree:\n  S:\n    - S: a\n    - S:\n        - S: a\n        - S:\n            - a'],
    [
      'top-down-run',
      listed('top-down-run', 'S$|aaa$|1', 'SS$|aaa$|1', 'SSS$|aaa$|2', 'SS$|aa$|2', 'S$|a$|2', '$|$|accept'),
    ],
    [
      'top-down-run',
      listed('top-down-run', 'S$|aaa$|1', 'SS$|aaa$|2', 'S$|aa$|1', 'SS$|aa$|2', 'S$|a$|2', '$|$|accept'),
    ],
    [
      'shift-reduce-run',
      listed(
        'shift-reduce-run',
        '$|aaa$|s',
        '$a|aa$|r2',
        '$S|aa$|s',
        '$Sa|a$|r2',
        '$SS|a$|r1',
        '$S|a$|s',
        '$Sa|$|r2',
        '$SS|$|r1',
        '$S|$|acc',
      ),
    ],
    [
      'shift-reduce-run',
      listed(
        'shift-reduce-run',
        '$|aaa$|s',
        '$a|aa$|r2',
        '$S|aa$|s',
        '$Sa|a$|r2',
        '$SS|a$|s',
        '$SSa|$|r2',
        '$SSS|$|r1',
        '$SS|$|r1',
        '$S|$|acc',
      ),
    ],
  ])('has several right answers to %s: %j', (task, text) =>
    expect(mark(text)).toMatchObject({ [task]: 100, status: 'graded' }),
  );

  test.each([
    ['derivation', 'derivation: S => SS => Sa => SSa => Saa => aaa'],
    ['derivation', 'derivation: S => aaa'],
    ['derivation', 'derivation: S => SS => SSS => SSSS => SSSSS => SSSSSS => SSSSSSS => SSSSSSSS'],
    ['parse-tree', 'parse-tree: [S [S a] [S a]]'],
    ['top-down-run', listed('top-down-run', 'S$|aaa$|2', '$|aa$|error')],
    ['shift-reduce-run', listed('shift-reduce-run', '$|aaa$|s', '$a|aa$|s', '$aa|a$|s', '$aaa|$|r2', '$aaS|$|error')],
  ])('and wrong ones to %s: %j', (task, text) => expect(mark(text)[task]).toBeLessThan(75));
});

test('a conflict that the exam settles can be traced, in LL and in LR', async () => {
  const dangling = { word: 'i i a e a', tasks: ['table', 'trace'] };
  const ll = await exercise({
    ...dangling,
    method: 'll1',
    grammar: 'S -> i S T | a\nT -> e S | eps',
    prefer: ['T -> e S'],
  });
  const trace = listed(
    'trace',
    'S$|iiaea$|1',
    'ST$|iaea$|1',
    'STT$|aea$|2',
    'TT$|ea$|3',
    'ST$|a$|2',
    'T$|$|4',
    '$|$|accept',
  );
  for (const cell of ['3', '"3, 4"'])
    expect(ll.mark(`table: {S: {i: 1, a: 2}, T: {e: ${cell}, $: 4}}\n${trace}`)).toMatchObject({
      table: 100,
      trace: 100,
    });

  const lr = await exercise({ ...dangling, method: 'slr1', grammar: 'S -> i S | i S e S | a', prefer: 'shift' });
  const shifts = listed(
    'trace',
    '$|iiaea$|s',
    '$i|iaea$|s',
    '$ii|aea$|s',
    '$iia|ea$|r3',
    '$iiS|ea$|s',
    '$iiSe|a$|s',
    '$iiSea|$|r3',
    '$iiSeS|$|r2',
    '$iS|$|r1',
    '$S|$|acc',
  );
  expect(lr.mark(shifts).trace).toBe(100);
});
