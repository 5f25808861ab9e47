import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');
const { dependencies, optionalDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

// What every quick command needs is bundled, since Node takes longer to find many small files than to run them.
const BUNDLED = ['commander', 'yaml', 'seedrandom', 'fastest-levenshtein', 'zod'];
const REQUIRE =
  "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);";

const common = {
  absWorkingDir: root,
  bundle: true,
  write: false,
  metafile: true,
  charset: 'utf8',
  logLevel: 'warning',
};
const forNode = {
  ...common,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  alias: { yaml: './node_modules/yaml/browser/index.js' },
};
const pages = ['form', 'practice'].filter((name) => existsSync(join(root, 'src', 'web', name, 'main.ts')));

const results = await Promise.all([
  build({
    ...forNode,
    entryPoints: { parsedrill: 'src/cli/main.ts', worker: 'src/cli/jobs/worker.ts', index: 'src/index.ts' },
    outdir: dist,
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !BUNDLED.includes(name)),
    banner: { js: REQUIRE },
  }),
  build({
    ...forNode,
    entryPoints: ['src/cli/autograder.ts'],
    outfile: join(dist, 'autograder.mjs'),
    banner: { js: REQUIRE },
  }),
  ...pages.map((name) =>
    build({
      ...common,
      entryPoints: [`src/web/${name}/main.ts`],
      outfile: join(dist, 'web', `${name}.js`),
      format: 'iife',
      target: 'es2022',
      minify: true,
    }),
  ),
]);

// Old chunks stay unless a package is being made, since a command that is still running may yet load one.
if (process.argv.includes('--clean')) rmSync(dist, { recursive: true, force: true });
const bin = join(dist, 'parsedrill.js');
for (const { path, text } of results.flatMap(({ outputFiles }) => outputFiles)) {
  mkdirSync(dirname(path), { recursive: true });
  const content = path === bin ? `#!/usr/bin/env node\n${text}` : text;
  if (!existsSync(path) || readFileSync(path, 'utf8') !== content) writeFileSync(path, content);
}
chmodSync(bin, 0o755);
writeFileSync(join(dist, 'THIRD-PARTY-LICENSES.txt'), licencesOf(results));

const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
process.exitCode =
  spawnSync(process.execPath, [tsc, '-p', 'tsconfig.types.json'], { cwd: root, stdio: 'inherit' }).status ?? 1;

/** The licences of the packages whose code is in the bundles. */
function licencesOf(builds) {
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /^[^:]*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
    const file = ['LICENSE', 'LICENSE.md', 'LICENSE.txt'].map((own) => join(root, folder, own)).find(existsSync);
    const readme = () => /^.*Copyright[\s\S]*/m.exec(readFileSync(join(root, folder, 'README.md'), 'utf8'))?.[0] ?? '';
    return `${name} ${version} (${license})\n\n${file ? readFileSync(file, 'utf8') : readme()}`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}
