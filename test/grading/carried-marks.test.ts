import { describe, expect, test } from 'vitest';
import { EXPRESSIONS, exercise, feedbackOn } from '../support/marking.js';

describe('a slip in the FIRST set of a head, made in its own body', async () => {
  // FIRST(S) = {a, b, c}, so row S has production 1 under a, b and c.
  const { mark } = await exercise({
    method: 'll1',
    grammar: 'S -> A B c\nA -> a A | eps\nB -> b B | eps',
    tasks: ['first', 'director', 'table'],
  });

  test.each([
    ['a', 'a'],
    ['a, b', 'a, b'],
    ['a, b, c, eps', 'a, b, c, $'],
  ])('FIRST(S) = {%s} costs nothing more', (first, columns) => {
    const marks = mark(
      [
        `first: {S: "${first}", A: "a, eps", B: "b, eps"}`,
        `director: {1: "${columns}", 2: a, 3: "b, c", 4: b, 5: c}`,
        `table: {S: {"${columns}": 1}, A: {a: 2, "b, c": 3}, B: {b: 4, c: 5}}`,
      ].join('\n'),
    );
    expect(marks.first).toBeLessThan(100);
    expect(marks).toMatchObject({ director: 100, table: 100 });
  });
});

test('ε beside the end marker is a wrong member of FOLLOW', async () => {
  const { mark, manifest } = await exercise({ method: 'll1', grammar: EXPRESSIONS, tasks: ['follow'] });
  const text = "follow:\n  E, E': ), $\n  T, T': +, ), $\n  F: *, +, ), $, eps";
  // One of five sets earns (4 − 1) ÷ 4.
  expect(mark(text).follow).toBe(95);
  expect(feedbackOn(manifest, text, 'follow').reasons.join()).toContain('The empty word is not');
});

test('items without their lookaheads earn about half of an LALR(1) automaton', async () => {
  const { key, markFile } = await exercise({
    method: 'lalr1',
    grammar: 'S -> C C\nC -> c C | d',
    tasks: ['automaton'],
  });
  // 14 items and 10 transitions, against 28 lookaheads.
  const { automaton } = markFile(key.replace(/, \{.*\}/g, ''));
  expect(automaton).toBeGreaterThan(35);
  expect(automaton).toBeLessThan(65);
});

describe('tasks after a wrong transformation', async () => {
  const { mark } = await exercise({
    method: 'll1',
    grammar: 'E -> E + T | T\nT -> id | ( E )',
    tasks: ['remove-left-recursion', 'first'],
  });
  const withoutEpsilon = 'remove-left-recursion: [E -> T R, R -> + T R, T -> id | ( E )]';

  test('are right for the right grammar, under the names that the student chose', () =>
    expect(mark(`${withoutEpsilon}\nfirst: {E: "id, (", T: "id, (", R: "+, eps"}`).first).toBe(100));

  test('earn little for a much smaller grammar', () =>
    expect(mark('remove-left-recursion: [E -> id | id + E | ( E )]\nfirst: {E: "id, ("}').first).toBeLessThan(50));
});
