import { ARROW } from '../../grammar/spelling.js';

const LONGEST_CELL = 400;
const NEXT_RULE = new RegExp(`^[^\\s-]+\\s*(?:${ARROW.source})|^goto\\b`, 'u');

/** Reads `x`, or `x / y`, `x, y` and so on, cutting only where both sides can be read. */
export function several<T>(text: string, one: (text: string) => T | undefined): T[] | undefined {
  const whole = one(text);
  if (whole !== undefined) return [whole];
  if (text.length > LONGEST_CELL) return undefined;
  const deadEnds = new Set<number>();
  const from = (start: number): T[] | undefined => {
    if (deadEnds.has(start)) return undefined;
    const rest = text.slice(start);
    const last = start > 0 ? one(rest) : undefined;
    if (last !== undefined) return [last];
    for (const separator of rest.matchAll(/\s*[,;/|\n]\s*|\s+(?:and|or|vs\.?)\s+|\s+|(?<=\))(?=\()/g)) {
      const [before, after] = [rest.slice(0, separator.index), rest.slice(separator.index + separator[0].length)];
      // A mere space does not end a rule, or a wrong one could pass for a right one and something else.
      const cutsRule =
        separator[0].trim() === '' &&
        !before.endsWith(')') &&
        (ARROW.test(before) || after.search(ARROW) === 0) &&
        !NEXT_RULE.test(after);
      const first = before === '' || cutsRule ? undefined : one(before);
      const others = first === undefined ? undefined : from(start + separator.index + separator[0].length);
      if (first !== undefined && others) return [first, ...others];
    }
    deadEnds.add(start);
    return undefined;
  };
  return from(0);
}
