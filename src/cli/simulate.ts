import { dirname, join } from 'node:path';
import { headOf } from '../exam/manifest.js';
import { manifestPath, readManifest } from '../exam/manifest-file.js';
import { withFolderLock } from '../files/lock.js';
import { counted, print } from './messages.js';
import { withProgress } from './progress.js';
import { Workers } from './workers.js';

export async function simulate(dir: string, options: { out?: string; jobs?: number }): Promise<void> {
  const manifest = readManifest(dir);
  const { variants } = manifest;
  const out = options.out ?? join(dirname(manifestPath(dir)), 'submissions');
  await withFolderLock(out, () =>
    Workers.use(variants.length, options.jobs, (workers) =>
      withProgress('Simulating', variants.length, (reach) =>
        workers.all('simulate', variants, 50, (own) => ({ dir: out, head: headOf(manifest), variants: own }), reach),
      ),
    ),
  );
  print(`Wrote ${counted(variants.length, 'made-up submission')} to ${out}.`);
}
