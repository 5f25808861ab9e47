import { readFileSync } from 'node:fs';
import type { Manifest } from '../../exam/manifest.js';
import { readBytes } from '../../files/read.js';
import { type Claim, FileGrader, type FileMarks } from '../../grading/grade-file.js';
import { InputError } from '../../grammar/errors.js';
import type { InputFile } from '../../lms/collect.js';
import { MAX_ANSWER_BYTES } from '../../lms/limits.js';

let current: { readonly path: string; readonly grader: FileGrader } | undefined;

/** Spares the thread that has read and checked the manifest from reading it again. */
export function useManifest(path: string, manifest: Manifest): void {
  current = { path, grader: new FileGrader(manifest) };
}

export function bytesOf({ path, bytes, refused }: InputFile): Uint8Array {
  if (refused !== undefined) throw new InputError(refused);
  return bytes ?? readBytes(path ?? '', MAX_ANSWER_BYTES);
}

export function markFiles({
  manifestPath,
  files,
}: {
  manifestPath: string;
  files: readonly { file: InputFile; claim: Claim }[];
}): FileMarks[] {
  if (current?.path !== manifestPath)
    useManifest(manifestPath, JSON.parse(readFileSync(manifestPath, 'utf8').replace(/^\ufeff/, '')));
  return files.flatMap(({ file, claim }) => current?.grader.grade(() => bytesOf(file), claim) ?? []);
}
