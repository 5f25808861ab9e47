import { describe, expect, it } from 'vitest';
import { columns, course, grid, lines, mapValues, members, solved, typedList } from './support.js';

const exercise = course('ru-jump-table');

const TABLE = `
  i  | X  | terminals  | jump | accept | stack | return | error
  1  | E  | (, a       | 2    |        |       |        |
  2  | T  | (, a       | 10   |        | true  |        |
  3  | E' | +, ), ⊥    | 4    |        |       |        |
  4  | E' | +          | 6    |        |       |        | false
  5  | E' | ), ⊥       | 9    |        |       |        |
  6  | +  | +          | 7    | true   |       |        |
  7  | T  | (, a       | 10   |        | true  |        |
  8  | E' | +, ), ⊥    | 4    |        |       |        |
  9  | e  | ), ⊥       | 0    |        |       | true   |
  10 | T  | (, a       | 11   |        |       |        |
  11 | F  | (, a       | 19   |        | true  |        |
  12 | T' | +, *, ), ⊥ | 13   |        |       |        |
  13 | T' | *          | 15   |        |       |        | false
  14 | T' | +, ), ⊥    | 18   |        |       |        |
  15 | *  | *          | 16   | true   |       |        |
  16 | F  | (, a       | 19   |        | true  |        |
  17 | T' | +, *, ), ⊥ | 13   |        |       |        |
  18 | e  | +, ), ⊥    | 0    |        |       | true   |
  19 | F  | (          | 21   |        |       |        | false
  20 | F  | a          | 24   |        |       |        |
  21 | (  | (          | 22   | true   |       |        |
  22 | E  | (, a       | 1    |        | true  |        |
  23 | )  | )          | 0    | true   |       | true   |
  24 | a  | a          | 0    | true   |       | true   |`;

/** The rows that the driver visits, with the stack and the input that they share. */
const RUN = [
  ['1 2', '0', '(a+a)*a⊥'],
  ['10 11', '0 2', '(a+a)*a⊥'],
  ['19 21', '0 2 11', '(a+a)*a⊥'],
  ['22', '0 2 11', 'a+a)*a⊥'],
  ['1 2', '0 2 11 22', 'a+a)*a⊥'],
  ['10 11', '0 2 11 22 2', 'a+a)*a⊥'],
  ['19 20 24', '0 2 11 22 2 11', 'a+a)*a⊥'],
  ['12 13 14 18', '0 2 11 22 2', '+a)*a⊥'],
  ['3 4 6', '0 2 11 22', '+a)*a⊥'],
  ['7', '0 2 11 22', 'a)*a⊥'],
  ['10 11', '0 2 11 22 7', 'a)*a⊥'],
  ['19 20 24', '0 2 11 22 7 11', 'a)*a⊥'],
  ['12 13 14 18', '0 2 11 22 7', ')*a⊥'],
  ['8 4 5 9', '0 2 11 22', ')*a⊥'],
  ['23', '0 2 11', ')*a⊥'],
  ['12 13 15', '0 2', '*a⊥'],
  ['16', '0 2', 'a⊥'],
  ['19 20 24', '0 2 16', 'a⊥'],
  ['17 13 14 18', '0 2', '⊥'],
  ['3 4 5 9', '0', '⊥'],
]
  .flatMap(([rows, stack, input]) => rows.split(' ').map((row) => `${row} | ${stack} | ${input}`))
  .join('\n');

describe('expressions', async () => {
  const { key, marks, expectFullMarks } = await exercise('jumps');
  const director = {
    "E → TE'": '{(, a}',
    "E' → +TE'": '{+}',
    "E' → e": '{), ⊥}',
    "T → FT'": '{(, a}',
    "T' → *FT'": '{*}',
    "T' → e": '{+, ), ⊥}',
    'F → (E)': '{(}',
    'F → a': '{a}',
  };
  const numbered = (table) =>
    Object.fromEntries(
      lines(table)
        .slice(1)
        .map((row) => row.split(/ *\| (.*)/, 2)),
    );
  const withoutSymbols = TABLE.replace(/\|[^|]*(\|.*)/g, '$1');

  it('gives full marks to the director sets, with e for the empty word', () => expectFullMarks({ director }));

  it.each([
    ['numbered rows with blank flags', numbered(TABLE)],
    ['a list under its column heads', typedList(TABLE)],
    ['named fields', grid(TABLE)],
    ['rows without the symbol', numbered(withoutSymbols)],
    ['a list without the symbol', typedList(withoutSymbols)],
  ])('gives full marks to the 24 rows as %s', (_, table) => expectFullMarks({ 'jump-table': table }));

  it.each([
    ['alone', RUN],
    ['with its column heads and HALT', `i | M | ak...an\n${RUN}\n| HALT |`],
    ['with HALT on a line of its own', `${RUN}\nHALT`],
  ])('gives full marks to the run on (a+a)*a %s', (_, run) =>
    expectFullMarks({ 'jump-table': numbered(TABLE), 'jump-trace': typedList(run) }),
  );

  it('takes marks for a blank flag that should be set', () => {
    const { shares } = marks({ 'jump-table': numbered(TABLE.replace('false', '')) });
    expect(shares['jump-table']).toSatisfy((share) => share > 0.5 && share < 1);
  });

  it('computes the same', () => {
    expect(Object.values(key.director).map(members)).toEqual(Object.values(director).map(members));
    const flags = { yes: 'true', no: 'false', eps: 'e' };
    const own = mapValues(key['jump-table'], ({ symbol, ...row }) =>
      mapValues({ X: symbol, ...row }, (cell) => flags[cell] ?? cell),
    );
    expect(Object.keys(own)).toHaveLength(24);
    expect(own).toEqual(grid(TABLE));
    expect(key['jump-trace'].map(columns)).toEqual(lines(RUN).map(columns));
  });
});

describe('a grammar with digits as terminals, and e as the empty word', async () => {
  const grammar = 'A → B C D F\nB → 1 | 2 | e\nC → a | b | e\nD → x\nF → y';
  const { expectFullMarks } = await exercise('jumps', { grammar, tasks: ['first', 'follow'], word: undefined });
  // The course sets this grammar and prints no sets. These follow from its definitions.
  const first = { A: '{1, 2, a, b, x}', B: '{1, 2, e}', C: '{a, b, e}', D: '{x}', F: '{y}' };
  const follow = { A: '{⊥}', B: '{a, b, x}', C: '{x}', D: '{y}', F: '{⊥}' };

  it('gives full marks to the sets', () => expectFullMarks({ first, follow }));

  it('computes the same', () => {
    const own = solved(grammar.replaceAll('e', 'ε'), { end: '⊥' });
    expect(own.first).toEqual(mapValues(first, (set) => members(set.replace('e', 'ε'))));
    expect(own.follow).toEqual(mapValues(follow, members));
  });
});
