import { MEGABYTE } from '../files/read.js';

export const MAX_ANSWER_BYTES = MEGABYTE;
export const MAX_ZIP_BYTES = 512 * MEGABYTE;
export const MAX_ZIP_ENTRIES = 100_000;
export const MAX_ZIP_UNPACKED_BYTES = 512 * MEGABYTE;
/** For a student's own zip: its size, and again all that it unpacks to. */
export const MAX_STUDENT_ZIP_BYTES = 16 * MEGABYTE;
export const MAX_STUDENT_ZIP_ENTRIES = 1000;
