import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { answerFiles, generate, grade, solve } from '../../src/index.js';
import { ROOT } from '../support/cli.js';

const FOLDER = join(ROOT, 'exercises');
const read = (...parts) => readFileSync(join(FOLDER, ...parts), 'utf8');
const EXAMS = readdirSync(FOLDER, { recursive: true }).filter(
  (name) => name.endsWith('.yaml') && !name.startsWith('sample-'),
);

it('finds the ready exams', () => {
  expect(EXAMS).toContain('lectures.yaml');
  expect(EXAMS.filter((name) => name.startsWith('courses'))).toHaveLength(5);
});

it.each(EXAMS)('%s generates; its keys earn full marks, and its blank files none', async (name) => {
  const manifest = await generate(read(name), 2);
  const graded = (kind) =>
    grade(
      manifest,
      manifest.variants.map(({ id }) => ({ source: id, content: answerFiles(manifest, id)[kind] })),
    ).students;

  const keys = graded('key');
  const { maxPoints } = keys[0];
  expect(maxPoints).toBeGreaterThan(0);
  expect(keys).toMatchObject(Array(2).fill({ status: 'graded', points: maxPoints, notes: [] }));
  expect(graded('blank').map(({ points }) => points)).toEqual([0, 0]);
});

describe('the grammar files', () => {
  const CLASSES = {
    'blocks.txt': { ll1: true },
    'dangling-else.txt': { ll1: false, ll2: false, lr1: false },
    'expressions.txt': { ll1: true, lr0: false },
    'left-recursive.txt': { ll1: false, ll2: false, lr0: false, slr1: true },
    'll2-not-strong.txt': { ll1: false, 'strong-ll2': false, ll2: true },
    'lr0-sums.txt': { ll1: false, lr0: true },
  };

  it.each(readdirSync(join(FOLDER, 'grammars')))('%s is in the classes that it stands for', (name) =>
    expect(solve(read('grammars', name)).classes).toMatchObject(CLASSES[name]),
  );
});
