import { decodeAs, guessCodePage } from './code-pages.js';
import { decodeUnicode, markedEncoding, normalizeText } from './decode-unicode.js';

export { describeBinary } from './describe-binary.js';

export interface EncodingHint {
  /** The exam's language, which breaks ties between code pages. */
  readonly language?: string;
  /** Used when the bytes are not Unicode. */
  readonly encoding?: string;
}

export interface DecodedText {
  readonly text: string;
  readonly encoding: string;
  /** True if nothing but the look of the text says that this is its encoding. */
  readonly guessed: boolean;
}

const UTF8_LETTER = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})/;

/** UTF-8 with a few bytes pasted in from a code page keeps both. Undefined unless it is mostly UTF-8. */
function decodeMixed(bytes: Uint8Array, language: string | undefined): string | undefined {
  // Splitting puts the sound letters at the odd places.
  const pieces = Buffer.from(bytes).toString('latin1').split(UTF8_LETTER);
  const rest = pieces.filter((_, index) => index % 2 === 0).join('');
  if ((pieces.length - 1) / 2 <= rest.replace(/\p{ASCII}+/gu, '').length) return undefined;
  const codePage = guessCodePage(Buffer.from(rest, 'latin1'), language);
  const isUtf8 = (piece: string, index: number): boolean => index % 2 === 1 || !/\P{ASCII}/u.test(piece);
  return pieces
    .map((piece, index) => {
      const raw = Buffer.from(piece, 'latin1');
      return isUtf8(piece, index) ? raw.toString() : decodeAs(raw, codePage);
    })
    .join('');
}

/** Reads any bytes as text, with `\n` line ends and composed letters. Never throws. */
export function decodeText(bytes: Uint8Array, hint: EncodingHint = {}): DecodedText {
  const unicode = decodeUnicode(bytes);
  if (unicode) return { ...unicode, guessed: false };

  // An editor may keep a UTF-8 mark in front of text that it saves in a code page.
  const body = markedEncoding(bytes) ? bytes.subarray(3) : bytes;
  if (hint.encoding) {
    const text = decodeAs(body, hint.encoding);
    if (text !== undefined) return { text: normalizeText(text), encoding: hint.encoding, guessed: false };
  }
  const mixed = decodeMixed(body, hint.language);
  if (mixed !== undefined) return { text: normalizeText(mixed), encoding: 'utf-8', guessed: true };
  const encoding = guessCodePage(body, hint.language);
  return { text: normalizeText(decodeAs(body, encoding) ?? ''), encoding, guessed: true };
}

export function isKnownEncoding(name: string): boolean {
  return decodeAs(new Uint8Array(), name) !== undefined;
}
