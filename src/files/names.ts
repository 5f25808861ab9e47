import { createHash } from 'node:crypto';

const MAX_NAME_LENGTH = 50;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(\.|$)/i;

/** Names that some file system takes for the same have the same key. */
function collisionKey(name: string): string {
  return name.normalize('NFKD').toLowerCase().toUpperCase();
}

/** One path segment that Windows, macOS and Linux all accept and none hides. */
export function safeName(text: string): string {
  const name = [...text.normalize('NFC').replace(/[^\p{L}\p{N}\p{M} _.@+,()'=-]/gu, '_')]
    .slice(0, MAX_NAME_LENGTH)
    .join('')
    .replace(/^[. ]|[. ]$/g, '_');
  return name === '' || WINDOWS_DEVICE.test(name) ? `_${name}` : name;
}

/**
 * Gives each id a folder name, also fit to be a file's stem. An ordinary id is its own name; any other gains a short
 * hash. The result holds the earlier assignments too, unchanged, and does not depend on the order of `ids`.
 */
export function assignFolders(
  ids: Iterable<string>,
  alreadyAssigned: ReadonlyMap<string, string> = new Map(),
): Map<string, string> {
  const folders = new Map(alreadyAssigned);
  const taken = new Set([...folders.values()].map(collisionKey));
  const claim = (id: string, name: string): void => {
    if (folders.has(id) || taken.has(collisionKey(name))) return;
    folders.set(id, name);
    taken.add(collisionKey(name));
  };
  const sorted = [...ids].sort();
  for (const id of sorted) if (safeName(id) === id) claim(id, id);
  for (const id of sorted) {
    for (let attempt = 0; !folders.has(id); attempt++) {
      claim(id, `${safeName(id)}~${createHash('sha256').update(`${attempt}:${id}`).digest('hex').slice(0, 6)}`);
    }
  }
  return folders;
}
