import { join } from 'node:path';
import type { ManifestHead, Variant } from '../../exam/manifest.js';
import { writeWhole } from '../../files/write.js';
import { blankAnswerFile, filledAnswerFile, writtenSolution } from '../../render/answer-file.js';
import { loadGraphDrawer } from '../../render/graph.js';
import { wordingFor } from '../../render/languages.js';
import type { PrintDocument } from '../../render/pdf/job.js';
import type { GraphDrawer } from '../../render/views/exercise.js';
import { posedExercises } from '../../render/views/sheets.js';

export interface Batch {
  readonly dir: string;
  readonly head: ManifestHead;
  readonly variants: readonly Variant[];
}

export const SHEETS = {
  worksheet: { folder: 'handout', file: 'worksheet.pdf', combined: 'worksheets.pdf' },
  key: { folder: 'keys', file: 'key.pdf', combined: 'keys.pdf' },
} as const;
export const FORM_FILE = 'form.html';

export async function writeHandouts({ dir, head, variants }: Batch & { readonly hasForms: boolean }): Promise<void> {
  const wording = wordingFor(head.language, head.look);
  for (const variant of variants) {
    const exercises = posedExercises(head, variant);
    const key = filledAnswerFile(head, variant, wording.text('sheet.key'), writtenSolution, exercises);
    writeWhole(
      join(dir, SHEETS.worksheet.folder, variant.folder, 'answers.yaml'),
      blankAnswerFile(head, variant, wording, exercises),
    );
    writeWhole(join(dir, SHEETS.key.folder, variant.folder, 'answers.yaml'), key);
  }
}

let graphDrawer: Promise<GraphDrawer> | undefined;

export async function renderSheets({
  dir,
  head,
  variants,
  kind,
}: Batch & { readonly kind: keyof typeof SHEETS }): Promise<PrintDocument[]> {
  const documents = (await import('./documents.js')).documentsFor(head);
  if (kind === 'key') graphDrawer ??= loadGraphDrawer();
  const drawGraph = await graphDrawer;
  return variants.map((variant) => ({
    path: join(dir, SHEETS[kind].folder, variant.folder, SHEETS[kind].file),
    ...(kind === 'key' ? documents.key(variant, drawGraph) : documents.worksheet(variant)),
  }));
}
