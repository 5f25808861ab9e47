import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licences of the packages whose code is in these bundles. */
export function licencesOf(root, builds) {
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
