import type { ManifestHead } from '../../exam/manifest.js';
import { Documents } from '../../render/documents.js';

let latest: { readonly key: string; readonly documents: Documents } | undefined;

/** A thread compiles the templates once, however many jobs it gets. */
export function documentsFor(head: ManifestHead): Documents {
  const key = JSON.stringify(head);
  if (latest?.key !== key) latest = { key, documents: new Documents(head) };
  return latest.documents;
}
