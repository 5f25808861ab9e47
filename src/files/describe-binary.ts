import { decodeUnicode } from './decode-unicode.js';

const OLD_OFFICE_FILE = 'an old or password-protected Office file';
export const ZIP_ARCHIVE = 'a zip archive';
export const EXCEL_WORKBOOK = 'an Excel workbook';

/** How each kind of file starts, one character for each byte. */
const SIGNATURES: readonly (readonly [string, string])[] = [
  ['%PDF-', 'a PDF document'],
  ['{\\rtf', 'a rich text (RTF) document'],
  ['\xd0\xcf\x11\xe0', OLD_OFFICE_FILE],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['GIF87a', 'a GIF image'],
  ['GIF89a', 'a GIF image'],
  ['II*\0', 'a TIFF image'],
  ['MM\0*', 'a TIFF image'],
  ['Rar!\x1a', 'a RAR archive'],
  ['7z\xbc\xaf', 'a 7-Zip archive'],
  ['\x1f\x8b', 'a gzip archive'],
  ['L\0\0\0\x01\x14\x02\0', 'a Windows shortcut'],
];

/** Office documents are zips, told apart by the name of one entry. */
const ZIPPED_DOCUMENTS: readonly (readonly [string, string])[] = [
  ['word/document', 'a Word document'],
  ['xl/workbook', EXCEL_WORKBOOK],
  ['ppt/presentation', 'a PowerPoint presentation'],
  ['application/vnd.oasis.opendocument', 'an OpenDocument file'],
  ['Index/Document.iwa', 'a Pages or Numbers document'],
];

function latin1(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

/** What a file is, such as "a PDF document", if it is not plain text. */
export function describeBinary(bytes: Uint8Array): string | undefined {
  const start = latin1(bytes.subarray(0, 16));
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) {
    const names = latin1(bytes.subarray(0, 256)) + latin1(bytes.subarray(-16_384));
    return ZIPPED_DOCUMENTS.find(([entry]) => names.includes(entry))?.[1] ?? ZIP_ARCHIVE;
  }
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) return known[1];
  if (start.startsWith('RIFF') && start.startsWith('WEBP', 8)) return 'a WebP image';
  if (start.startsWith('\0\0\0') && start.startsWith('ftyp', 4)) return 'a photo or video';

  const sample = bytes.subarray(0, 1024);
  const isControl = (code: number): boolean => code < 9 || (code > 13 && code < 26);
  if (!sample.some(isControl)) return undefined;
  const text = decodeUnicode(sample)?.text ?? latin1(sample);
  const controls = [...text].filter((character) => isControl(character.charCodeAt(0))).length;
  return text === '' || controls > Math.max(2, text.length / 50) ? 'a binary file' : undefined;
}
