import { ARROW } from '../../grammar/spelling.js';
import { isKeyword } from '../keywords.js';
import type { Reader } from '../reader.js';
import { joinTokens } from '../vocabulary.js';
import { several } from './several.js';

/** Students also write => between a head and its body. An arrow in quotes is a terminal. */
const ANY_ARROW = `(?:${ARROW.source}|=>|⇒|⟹)`;
export const RULE_ARROW = new RegExp(`(?<!")${ANY_ARROW}|${ANY_ARROW}(?!")`, 'u');
const NUMBER = /^(?:[([]\s*)?(?:[pr]|rule|no\.?|nr\.?|[№#])?\s*(\d{1,4})\s*[.)\]]?$/i;

export function splitRule(text: string): { head: string; body: string } | undefined {
  const arrow = RULE_ARROW.exec(text);
  if (!arrow || arrow.index === 0) return undefined;
  return { head: text.slice(0, arrow.index).trim(), body: text.slice(arrow.index + arrow[0].length).trim() };
}

/** The productions in a cell of the row `head`. What is not one of the grammar's stays as it was written. */
export function readProductions(text: string, head: string | undefined, reader: Reader): string[] {
  const known = several(text, (part) => knownProduction(part, head, reader));
  if (known) return known;
  if (isKeyword('nothing', text) || isKeyword('error', text)) return [];
  return [unknownProduction(text, head, reader)];
}

export function unknownProduction(text: string, head: string | undefined, reader: Reader): string {
  if (NUMBER.test(text)) return text;
  const rule = splitRule(text);
  const left = rule ? joinTokens(reader.symbols(rule.head)) : head;
  const body = joinTokens(reader.symbols(rule?.body ?? text));
  return left === undefined ? body : `${left} → ${body}`;
}

/** A production by its number, written out, as a bare body, or as a number with one of those. */
export function knownProduction(text: string, head: string | undefined, reader: Reader): string | undefined {
  const { vocabulary } = reader;
  const canonical = text.replace(' -> ', ' → ');
  if (vocabulary.production(canonical)) return canonical;
  const written = writtenOut(text, head, reader);
  const number = NUMBER.exec(text)?.[1];
  const numbered = number === undefined ? undefined : vocabulary.numbered(Number(number));
  if (written && numbered && head !== undefined && !numbered.startsWith(`${head} `)) return written;
  if (written || numbered) return either(text, numbered, written, reader);

  const inner = /^\((.*)\)$/s.exec(text)?.[1].trim();
  const pairs = [
    /^(?<rule>.+?)\s*,\s*(?<number>\d+)$/s.exec(inner ?? text),
    /^(?<rule>.+?)\s*[([](?<number>\d+)[)\]]$/s.exec(text),
    /^\(?(?<number>\d+)\s*[.):,]?\s*(?<rule>.+)$/s.exec(text),
    /^(?<number>\d+)\s*,\s*(?<rule>.+)$/s.exec(inner ?? ''),
    /^(?<number>\d+)\s*\((?<rule>.+)\)$/s.exec(text),
  ];
  for (const pair of pairs) {
    const rule = pair?.groups && writtenOut(pair.groups.rule, head, reader);
    if (rule) return either(text, rule, vocabulary.numbered(Number(pair?.groups?.number)), reader);
  }
  return inner === undefined ? undefined : writtenOut(inner, head, reader);
}

function either(
  text: string,
  first: string | undefined,
  second: string | undefined,
  reader: Reader,
): string | undefined {
  if (first === undefined || second === undefined || first === second) return first ?? second;
  return reader.takesSecond(text, first, second, false) ? second : first;
}

function writtenOut(text: string, rowHead: string | undefined, reader: Reader): string | undefined {
  const rule = splitRule(text) ?? splitRule(text.replace(/\s*:?=/, ' ->'));
  const bodyOf = (head: string | undefined, body: string): string | undefined => {
    const candidates = reader.readings(body).map((symbols) => `${head} → ${joinTokens(symbols)}`);
    return candidates.find((candidate) => reader.vocabulary.production(candidate));
  };
  const asRule = rule && bodyOf(reader.readings(rule.head)[0]?.join(' '), rule.body);
  if (asRule || text === '') return asRule;
  return bodyOf(rowHead, text) ?? bodyOf(rowHead, text.replace(new RegExp(`^(?:${ARROW.source})`, 'u'), ''));
}
