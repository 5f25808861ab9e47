import { expect, test } from 'vitest';
import { TASK_NAMES } from '../../src/tasks/list.js';
import { workspaces } from '../support/cli.js';
import { EXPRESSIONS, exercise } from '../support/marking.js';
import { readPdfPages } from '../support/pdf.js';

const workspace = workspaces();

test('solve --json prints one line for each file, and goes on after a bad one', async () => {
  const { run } = workspace({ 'g.txt': 'S -> a S | eps', 'bad.txt': 'S a', 'h.txt': 'S -> S a | b' });
  const { status, stdout, stderr } = await run('solve', 'g.txt', 'bad.txt', 'h.txt', '--json');
  expect([status, stderr]).toEqual([2, expect.stringContaining('bad.txt:1:3: this rule has no arrow')]);
  const [first, second] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(first).toMatchObject({
    file: 'g.txt',
    endMarker: '$',
    first: { S: [['a'], []] },
    follow: { S: [['$']] },
    llTable: [
      { nonterminal: 'S', lookahead: ['a'], productions: [1] },
      { nonterminal: 'S', lookahead: ['$'], productions: [2] },
    ],
    classes: { ll1: true, 'strong-ll2': true, ll2: true, lr0: false, slr1: true, lalr1: true, lr1: true },
    states: { lr0: 4, lr1: 4 },
  });
  expect(second).toMatchObject({ lr0Disputed: true, leftRecursive: ['S'] });
});

test('--k gives the strong and the full test for any k', async () => {
  // A needs three symbols to choose, and its two contexts overlap at three.
  const { must } = workspace({ 'g.txt': 'S -> a A a a b | b A a b b\nA -> a | eps' });
  const tests = await Promise.all(
    ['2', '3', '4'].map(async (k) => JSON.parse((await must('solve', 'g.txt', '--json', '--k', k)).stdout).ll),
  );
  expect(tests).toEqual([
    { strong: false, full: false },
    { strong: false, full: true },
    { strong: true, full: true },
  ]);
  expect((await must('solve', 'g.txt', '--k', '3')).stdout).toContain('strong LL(3): no · LL(3): yes');
});

test('solve prints tables, says where a word is rejected, and says when books disagree', async () => {
  const { must } = workspace({ 'g.txt': EXPRESSIONS, 'h.txt': 'S -> S a | b $\nU -> u' });
  const { stdout, stderr } = await must('solve', 'g.txt', '--word', 'id+*id');
  expect(stdout).toMatch(/FOLLOW\(F\) +│ \+, \*, \), \$/);
  expect(stdout).toContain('id + * id is rejected at symbol 3, *.');
  expect(stderr).toContain('read as one terminal each: id');
  const other = await must('solve', 'h.txt');
  expect(other.stdout).toContain('call this grammar LR(0)');
  expect(other.stderr).toMatch(/reaches U.*the end marker is #/s);
});

test('solve shows every task, in the terminal and on paper', async () => {
  const { must, run, path } = workspace({ 'g.txt': EXPRESSIONS, 'flawed.txt': 'S -> S a | b c | b d\nU -> u' });
  const shown =
    (await must('solve', 'g.txt', '--all', '--word', 'id', '--pdf', 'g.pdf')).stdout +
    (await must('solve', 'flawed.txt')).stdout;
  for (const name of TASK_NAMES) expect(shown).toMatch(new RegExp(`^${name}(,|$)`, 'm'));
  expect((await readPdfPages(path('g.pdf')))[0]).toMatch(/g\.txt · Worked solution.*LL\(1\): yes/s);
  expect(await run('solve', 'g.txt', '--task', 'trace')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Pass --word'),
  });
});

test('a grammar of 500 productions is solved, and one that explodes meets a stated limit', async () => {
  const levels = Array.from(
    { length: 100 },
    (_, n) =>
      `E${n} -> E${n} op${n} E${n + 1} | E${n} alt${n} E${n + 1} | pre${n} E${n + 1} | E${n} post${n} | E${n + 1}`,
  );
  const { must, run } = workspace({
    'large.txt': [...levels, 'E100 -> id'].join('\n'),
    'wide.txt': 'S -> a S | b S | c S | d S | eps',
  });
  const solved = JSON.parse((await must('solve', 'large.txt', '--json')).stdout);
  expect(solved.grammar.productions).toHaveLength(501);
  expect(solved.first.E0).toHaveLength(101);
  expect(solved.classes).toMatchObject({ ll1: false, slr1: true, lr1: true });
  expect(await run('solve', 'wide.txt', '--k', '20')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/wide\.txt: .*limit of \d+/),
  });
});

test('check shows how a file is read, from the file alone, and says nothing of right or wrong', async () => {
  const { blank } = await exercise(
    { method: 'll1', grammar: 'S -> a A | b A c\nA -> d | eps', tasks: ['first', 'follow', 'table'] },
    { notation: { end: '#' } },
  );
  const typed = blank
    .replace('follow:\n    S:\n    A:', 'follow:\n    S: a  # a guess\n    A: {c, #}\n    B: c')
    .replace('table:\n    S:', 'table:\n    S:\n      #: aA');
  const { must, run } = workspace({
    'answers.yaml': typed,
    'bare.yaml': 'q1:\n  follow:\n    A: a, b, #',
    'letter.txt': 'Hello',
  });
  const { stdout } = await must('check', 'answers.yaml');
  expect(stdout).toMatch(/FOLLOW\(S\) │ a\n +FOLLOW\(A\) │ c, #/);
  expect(stdout).toContain('S → a A');
  expect(stdout).toMatch(/q1 follow, line \d+: The key B is not known/);
  expect(stdout).not.toMatch(/wrong|correct|✓|✗/);
  expect((await must('check', 'bare.yaml')).stdout).toContain('a, b, #');
  expect(await run('check', 'letter.txt')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('letter.txt:1: '),
  });
});
