import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assignFolders } from '../../src/files/names.js';

const AWKWARD = ['..', '.', '../x', 'a/b', 'a\\b', 'C:', 'CON', 'nul.txt', 'ab', 'AB', 'é', 'e\u0301', 'x.', 'x ', ''];
const ids = fc.uniqueArray(fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary', maxLength: 80 })));

it('names a folder after an ordinary id', () => {
  const ordinary = ['007', 'S-12', 'ana.pop@example.edu', 'Иванов Пётр'];
  expect(assignFolders(ordinary)).toEqual(new Map(ordinary.map((id) => [id, id])));
});

it('gives safe and distinct names, in any order, and keeps earlier ones', () => {
  const property = fc.property(ids, ids, (early, late) => {
    const before = assignFolders(early);
    expect(assignFolders(early.toReversed())).toEqual(before);
    const after = assignFolders(late, before);
    for (const [id, folder] of before) expect(after.get(id)).toBe(folder);
    for (const id of late) expect(after.has(id)).toBe(true);
    const names = [...after.values()];
    expect(new Set(names.map((name) => name.normalize('NFD').toLowerCase())).size).toBe(names.length);
    for (const name of names) {
      expect(name).not.toMatch(/[<>:"/\\|?*\p{Cc}]|^$|^\.|[. ]$|^(con|nul)(\.|$)/iu);
      expect(Buffer.byteLength(name)).toBeLessThan(250);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
