/** A file or folder could not be written. The message names the path, then the cause and what to do. */
export class OutputError extends Error {
  override readonly name: string = 'OutputError';

  constructor(
    readonly reason: string,
    readonly path: string,
  ) {
    super(`${path}: ${reason}`);
  }
}

export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

const READ_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'you have no permission to read it',
  EPERM: 'you have no permission to read it',
  EBUSY: 'another program has it open; close it there and try again',
  ELOOP: 'it is a link that leads back to itself',
  ENAMETOOLONG: 'the path is too long',
};

const FILE_IN_THE_WAY = 'a file stands where a folder is needed; move it or choose another output folder';

const WRITE_FAULTS: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full; free some space and run the command again',
  EDQUOT: 'your disk quota is used up; free some space and run the command again',
  EFBIG: 'the file is larger than this disk or account allows',
  EROFS: 'the folder is read-only; choose another output folder',
  EACCES: 'you have no permission to write there; choose another output folder',
  EPERM: 'you have no permission to write there, or another program has the file open',
  EBUSY: 'another program has it open; close it there and run the command again',
  ENOTDIR: FILE_IN_THE_WAY,
  EEXIST: FILE_IN_THE_WAY,
  EISDIR: 'a folder stands where this file should go; move it or choose another name',
  ENAMETOOLONG: 'the path is too long; choose a shorter output folder',
};

function systemMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function describeReadFault(error: unknown): string {
  return READ_FAULTS[errorCode(error)] ?? `it cannot be read (${systemMessage(error)})`;
}

export function toOutputError(error: unknown, path: string): OutputError {
  if (error instanceof OutputError) return error;
  return new OutputError(`cannot be written: ${WRITE_FAULTS[errorCode(error)] ?? systemMessage(error)}`, path);
}
