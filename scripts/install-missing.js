// Lets `npm start` and `npm test` work on a fresh clone. It may use nothing but Node itself.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

const { dependencies, devDependencies } = readJson('package.json');
const { packages } = readJson('package-lock.json');
const isInstalled = (name) =>
  existsSync(join(root, 'node_modules', name, 'package.json')) &&
  readJson('node_modules', name, 'package.json').version === packages[`node_modules/${name}`]?.version;

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error('Installing dependencies…');
  const call = ['ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error'];
  const npm = process.env.npm_execpath;
  const options = { cwd: root, stdio: ['ignore', 2, 2] };
  const { status } = npm
    ? spawnSync(process.execPath, [npm, ...call], options)
    : spawnSync('npm', call, { ...options, shell: true });
  process.exitCode = status ?? 1;
}
