const LONGEST_CELL = 400;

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
      const first = separator.index > 0 ? one(rest.slice(0, separator.index)) : undefined;
      const others = first === undefined ? undefined : from(start + separator.index + separator[0].length);
      if (first !== undefined && others) return [first, ...others];
    }
    deadEnds.add(start);
    return undefined;
  };
  return from(0);
}
