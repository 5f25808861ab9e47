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

/** UTF-8 that was cut short, or has a stray byte, keeps all its sound letters. */
function decodeDamagedUtf8(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(bytes);
  const damaged = text.match(/\ufffd/g)?.length ?? 0;
  const sound = (text.match(/\P{ASCII}/gu)?.length ?? 0) - damaged;
  return sound > damaged ? text : undefined;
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
  const damaged = decodeDamagedUtf8(body);
  if (damaged !== undefined) return { text: normalizeText(damaged), encoding: 'utf-8', guessed: true };
  const encoding = guessCodePage(body, hint.language);
  return { text: normalizeText(decodeAs(body, encoding) ?? ''), encoding, guessed: true };
}

export function isKnownEncoding(name: string): boolean {
  return decodeAs(new Uint8Array(), name) !== undefined;
}
