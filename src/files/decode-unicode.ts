// Bundled into the answer form too: no Node API and no library here.

export interface UnicodeText {
  readonly text: string;
  readonly encoding: string;
}

const BYTE_ORDER_MARKS: readonly (readonly [string, readonly number[]])[] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
];

/** The encoding that a byte-order mark declares. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  return BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
}

/** Spaces, digits and line ends have zero bytes in UTF-16 and UTF-32, and their position gives the byte order. */
function unmarkedWideEncoding(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 4096);
  if (!sample.includes(0)) return undefined;
  const zeroShare = (offset: number, step: number): number => {
    let zeros = 0;
    for (let index = offset; index < sample.length; index += step) if (sample[index] === 0) zeros++;
    return (zeros * step) / sample.length;
  };
  if (zeroShare(3, 4) === 1 && zeroShare(2, 4) > 0.9 && zeroShare(0, 4) < 0.5) return 'utf-32le';
  if (zeroShare(0, 4) === 1 && zeroShare(1, 4) > 0.9 && zeroShare(3, 4) < 0.5) return 'utf-32be';
  const [even, odd] = [zeroShare(0, 2), zeroShare(1, 2)];
  if (odd > 0.05 && odd > 4 * even) return 'utf-16le';
  if (even > 0.05 && even > 4 * odd) return 'utf-16be';
  return undefined;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const point = view.getUint32(offset, littleEndian);
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}

/** Gives `\n` line ends and composed letters; drops byte-order marks, and padding or Ctrl-Z at the end. */
export function normalizeText(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  return text
    .slice(0, end)
    .replaceAll('\ufeff', '')
    .replace(/\r\r\n|\r\n?|[\u0085\u2028\u2029]/g, '\n')
    .normalize('NFC');
}

/** Reads UTF-8, UTF-16 or UTF-32, with or without a mark. Undefined if the bytes are none of these. */
export function decodeUnicode(bytes: Uint8Array): UnicodeText | undefined {
  const encoding = markedEncoding(bytes) ?? unmarkedWideEncoding(bytes) ?? 'utf-8';
  if (encoding.startsWith('utf-32')) {
    return { text: normalizeText(decodeUtf32(bytes, encoding === 'utf-32le')), encoding };
  }
  try {
    return { text: normalizeText(new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes)), encoding };
  } catch {
    return undefined;
  }
}
