import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.js';

const LAYERS = [
  'grammar',
  'engine',
  'answers',
  'tasks',
  'generate',
  'files',
  'exam',
  'grading',
  'lms',
  'render',
  'web',
  'cli',
];
const LAST_PURE = LAYERS.indexOf('generate');

test('imports point up the list of layers, and the pure layers use no Node API and no clock', () => {
  const faults = LAYERS.flatMap((layer, rank) =>
    readdirSync(join(ROOT, 'src', layer), { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .flatMap((name) => {
        const file = posix.join(layer, name.replaceAll('\\', '/'));
        const source = readFileSync(join(ROOT, 'src', file), 'utf8');
        const imports = [...source.matchAll(/(?:from |import\()'([^']+)'/g)].map(([, path]) => path);
        const isLater = (path) =>
          path.startsWith('.') && LAYERS.indexOf(posix.join(file, '..', path).split('/')[0]) > rank;
        const impure =
          rank > LAST_PURE ? [] : (source.match(/'node:\w+'|\bDate\b|Math\.random|process\.|performance\./g) ?? []);
        return [...imports.filter(isLater), ...impure].map((cause) => `${file}: ${cause}`);
      }),
  );
  expect(faults).toEqual([]);
});
