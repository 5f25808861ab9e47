import { CST, isMap, isScalar, isSeq, Parser, parseDocument } from 'yaml';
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

/** Parses `{a: 1}` or `[a, b]`, which stands on `line`; none if it has an error or an alias. */
export function parseFlow(text: string, line: number | undefined): Raw | undefined {
  if (bracketDepth(text) > ANSWER_LIMITS.depth) return undefined;
  const document = parseDocument(text, AS_TYPED);
  let isPlain = document.errors.length === 0;
  const convert = (node: unknown): Raw => {
    if (isScalar(node)) return rawText(String(node.value ?? ''), line);
    if (isSeq(node)) return { kind: 'list', line, items: node.items.map(convert) };
    if (isMap(node)) {
      return {
        kind: 'map',
        line,
        entries: node.items.map(({ key, value }) => ({
          key: flatText(convert(key)).trim(),
          value: convert(value),
          line,
        })),
      };
    }
    isPlain &&= node === null;
    return rawText('', line);
  };
  const raw = convert(document.contents);
  return isPlain ? raw : undefined;
}

/** A line of block-style YAML with one key or one list item, and the line of the user's file that it stands for. */
export interface YamlLine {
  readonly text: string;
  readonly line: number;
}

/** Parses repaired lines. The syntax tree is enough here, and building a document from it would double the time. */
export function parseBlock(lines: readonly YamlLine[]): Raw | undefined {
  let isValid = true;
  let next = 0;
  const textOf = (token: CST.Token | null | undefined): string => {
    if (token?.type === 'double-quoted-scalar' && !token.source.includes('\\')) return token.source.slice(1, -1);
    const resolved = CST.resolveAsScalar(token, true, () => {
      isValid = false;
    });
    isValid &&= !token || resolved !== null;
    return resolved?.value ?? '';
  };
  const convert = (token: CST.Token | undefined, parentLine: number | undefined): Raw => {
    const line = lines[next]?.line;
    if (token?.type === 'block-seq')
      return { kind: 'list', line, items: token.items.map(({ value }) => convert(value, lines[next++]?.line)) };
    if (token?.type !== 'block-map') return rawText(textOf(token), parentLine);
    // After an empty value the parser may keep the next line's indentation as an item of its own.
    const entries = token.items
      .filter(({ key }) => key)
      .map(({ key, value }) => {
        const own = lines[next++]?.line;
        return { key: textOf(key).trim(), value: convert(value, own), line: own };
      });
    return { kind: 'map', line, entries };
  };
  const [document, ...others] = new Parser().parse(lines.map(({ text }) => text).join('\n'));
  const raw = document?.type === 'document' ? convert(document.value, undefined) : undefined;
  return isValid && others.length === 0 && next === lines.length ? raw : undefined;
}
