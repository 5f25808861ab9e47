import { isMap, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { flatText, type Raw, rawText } from '../raw.js';
import { ANSWER_LIMITS } from './limits.js';

/** Every scalar stays the string that was typed: 027, no and null among them. */
export const AS_TYPED = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, logLevel: 'silent' } as const;

export function bracketDepth(text: string): number {
  let depth = 0;
  let deepest = 0;
  for (const [sign] of text.matchAll(/[[\]{}]/g)) {
    depth = Math.max(0, depth + (sign === '[' || sign === '{' ? 1 : -1));
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}

/** Parses YAML; none if it has an error or an alias. `lineOf` gives the line in the user's file for a line of `text`. */
export function parseRaw(text: string, lineOf: (line: number) => number | undefined): Raw | undefined {
  if (/^\s*[[{]/.test(text) && bracketDepth(text) > ANSWER_LIMITS.depth) return undefined;
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { ...AS_TYPED, lineCounter });
  if (document.errors.length > 0) return undefined;
  let isPlain = true;

  const convert = (node: unknown, parentLine: number | undefined): Raw => {
    if (!isScalar(node) && !isMap(node) && !isSeq(node)) {
      isPlain &&= node === null;
      return rawText('', parentLine);
    }
    const line = node.range ? lineOf(lineCounter.linePos(node.range[0]).line) : parentLine;
    if (isScalar(node)) return rawText(String(node.value ?? ''), line);
    if (isSeq(node)) return { kind: 'list', line, items: node.items.map((item) => convert(item, line)) };
    const entries = node.items.map((pair) => {
      const key = convert(pair.key, line);
      return { key: flatText(key).trim(), value: convert(pair.value, key.line), line: key.line };
    });
    return { kind: 'map', line, entries };
  };
  const raw = convert(document.contents, lineOf(1));
  return isPlain ? raw : undefined;
}
