import { describe, expect, it } from 'vitest';
import { columns, course, grid, lines, mapValues, members, productions, solved, typedList } from './support.js';

const exercise = course('ro-ll1');

/** The production numbers in cells such as `(aSa, 1) (a, 3)`. */
const numbers = (table) =>
  mapValues(table, (row) =>
    Object.fromEntries(
      Object.entries(row)
        .filter(([, cell]) => cell !== 'eroare')
        .map(([column, cell]) => [column, [...cell.matchAll(/, ?(\d+)\)/g)].map((match) => Number(match[1]))]),
    ),
  );

describe('the begin … end grammar', async () => {
  const { grammar, key, marks, expectFullMarks } = await exercise('blocks');
  const first = { S: 'a begin ε', E: 'ε', B: 'a begin', C: '; ε' };
  const follow = { S: 'end ; ε', E: 'end ; ε', B: 'end ; ε', C: 'end' };
  const table = grid(`
    M | a      | begin             | end    | ;        | #
    S | (B, 2) | (B, 2)            | (E, 1) | (E, 1)   | (E, 1)
    E | eroare | eroare            | (ε, 3) | (ε, 3)   | (ε, 3)
    B | (a, 4) | (begin SC end, 5) | eroare | eroare   | eroare
    C | eroare | eroare            | (ε, 6) | (;SC, 7) | eroare`);
  const trace = `
    begin a;;a end# | S#            | expandare | 2
    begin a;;a end# | B#            | expandare | 5
    begin a;;a end# | begin SC end# | potrivire |
    a;;a end#       | SC end#       | expandare | 2
    a;;a end#       | BC end#       | expandare | 4
    a;;a end#       | aC end#       | potrivire |
    ;;a end#        | C end#        | expandare | 7
    ;;a end#        | ;SC end#      | potrivire |
    ;a end#         | SC end#       | expandare | 1
    ;a end#         | EC end#       | expandare | 3
    ;a end#         | C end#        | expandare | 7
    ;a end#         | ;SC end#      | potrivire |
    a end#          | SC end#       | expandare | 2
    a end#          | BC end#       | expandare | 4
    a end#          | aC end#       | potrivire |
    end#            | C end#        | expandare | 6
    end#            | end#          | potrivire |
    #               | #             | acceptare |`;

  it('gives full marks to the sets, with ε in FOLLOW', () => expectFullMarks({ first, follow }));
  it('gives full marks to the table of pairs', () => expectFullMarks({ table }));
  it('gives full marks to the trace, input first', () => expectFullMarks({ trace: typedList(trace) }));
  it('gives full marks to the trace under its column heads', () =>
    expectFullMarks({ trace: typedList(`Intrare | Stivă | Acțiune | Ieșire${trace}`) }));

  it('takes marks for a slip in this notation', () => {
    const { shares } = marks({
      follow: { ...follow, S: 'end ;' },
      table: { ...table, C: { ...table.C, '#': '(ε, 6)' } },
      trace: typedList(trace.replace('expandare | 6', 'expandare | 7')),
    });
    for (const share of Object.values(shares)) expect(share).toSatisfy((value) => value > 0.5 && value < 1);
  });

  it('computes the same', () => {
    const own = solved(grammar, { end: '#', word: 'begin a;;a end' });
    expect(own.first).toEqual(mapValues(first, members));
    expect(solved(grammar, { end: 'ε' }).follow).toEqual(mapValues(follow, members));
    expect(own.table).toEqual(numbers(table));
    const rows = lines(trace).map(columns);
    expect(key.trace.map((row) => columns(row).slice(0, 2))).toEqual(rows.map(([input, stack]) => [stack, input]));
    expect(own.word.runs.find(({ method }) => method === 'll1').productions).toEqual(
      rows.flatMap(([, , , output]) => (output ? [Number(output)] : [])),
    );
  });
});

describe.each([
  [
    'marked-palindromes',
    'da',
    `M | a        | b        | c      | #
     S | (aSa, 1) | (bSb, 2) | (c, 3) | eroare`,
  ],
  [
    'palindromes',
    'nu, M(S, a)',
    `M | a                      | b                      | c      | #
     S | (aSa, 1) (a, 3) (ε, 6) | (bSb, 2) (b, 4) (ε, 6) | (c, 5) | (ε, 6)`,
  ],
])('%s', async (id, verdict, printed) => {
  const { grammar, expectFullMarks } = await exercise(id);
  it('gives full marks to the table and the verdict', () => expectFullMarks({ table: grid(printed), verdict }));
  it('computes the same', () => expect(solved(grammar, { end: '#' }).table).toEqual(numbers(grid(printed))));
});

describe('the general top-down parser on a+a*a', async () => {
  const { key, expectFullMarks } = await exercise('guessing-top-down');
  const run = `
    a+a*a# | E#   |
    a+a*a# | E+T# | 1
    a+a*a# | T+T# | 1 2
    a+a*a# | F+T# | 1 2 4
    a+a*a# | a+T# | 1 2 4 6
    a*a#   | T#   | 1 2 4 6
    a*a#   | T*F# | 1 2 4 6 3
    a*a#   | F*F# | 1 2 4 6 3 4
    a*a#   | a*F# | 1 2 4 6 3 4 6
    a#     | F#   | 1 2 4 6 3 4 6
    a#     | a#   | 1 2 4 6 3 4 6 6
    #      | #    | 1 2 4 6 3 4 6 6`;

  it('gives full marks to cumulative output, with several matches in one step', () =>
    expectFullMarks({ 'top-down-run': typedList(run) }));

  it('gives full marks to the run as configurations', () => {
    const configurations = lines(run).map(
      (row) =>
        `(${columns(row)
          .map((cell) => cell || 'ε')
          .join(', ')})`,
    );
    expectFullMarks({ 'top-down-run': typedList(configurations.join('\n')) });
  });

  it('passes through the same configurations', () => {
    const own = key['top-down-run'].map(columns).filter(([stack]) => !/^[+*]/.test(stack));
    expect(own.map(([stack, input]) => [input, stack])).toEqual(lines(run).map((row) => columns(row).slice(0, 2)));
  });
});

describe('four operators and a sign', async () => {
  const { key, expectFullMarks } = await exercise('arithmetic');
  const result = `
    E → TE' | -TE'
    E' → +T E' | -TE' | ε
    T → FT'
    T' → *FT' | /FT' | ε
    F → (E) | a`;
  const first = { E: '( a -', "E'": '+ - ε', T: '( a', "T'": '* / ε', F: '( a' };
  const follow = { E: 'ε )', "E'": 'ε )', T: '+ - ε )', "T'": '+ - ε )', F: '* / + - ε )' };
  const table = grid(`
    M  | a        | +         | -         | *         | /         | (         | )      | #
    E  | (TE', 1) | eroare    | (-TE', 2) | eroare    | eroare    | (TE', 1)  | eroare | eroare
    E' | eroare   | (+TE', 3) | (-TE', 4) | eroare    | eroare    | eroare    | (ε, 5) | (ε, 5)
    T  | (FT', 6) | eroare    | eroare    | eroare    | eroare    | (FT', 6)  | eroare | eroare
    T' | eroare   | (ε, 9)    | (ε, 9)    | (*FT', 7) | (/FT', 8) | eroare    | (ε, 9) | (ε, 9)
    F  | (a, 11)  | eroare    | eroare    | eroare    | eroare    | ((E), 10) | eroare | eroare`);

  it('gives full marks to the new grammar, with sets and a table in its own numbering', () =>
    expectFullMarks({ 'remove-left-recursion': typedList(result), first, follow, table }));

  it('computes the same', () => {
    expect(productions(key['remove-left-recursion'])).toEqual(productions(lines(result)));
    expect(mapValues(key.first, members)).toEqual(mapValues(first, members));
    expect(solved(result, { end: 'ε' }).follow).toEqual(mapValues(follow, members));
    expect(solved(result, { end: '#' }).table).toEqual(numbers(table));
  });
});

describe('the dangling else', async () => {
  const factoring = await exercise('conditionals');
  const { grammar, key, expectFullMarks } = await exercise('dangling-else');
  const result = `
    S → if E then S S' | a
    S' → else S | ε
    E → b`;
  const table = grid(`
    M  | a      | b      | if                  | then   | else              | #
    S  | (a, 2) | eroare | (if E then S S', 1) | eroare | eroare            | eroare
    S' | eroare | eroare | eroare              | eroare | (else S,3) (ε, 4) | (ε, 4)
    E  | eroare | (b, 5) | eroare              | eroare | eroare            | eroare`);

  it('gives full marks to the factored grammar and its table', () =>
    factoring.expectFullMarks({ 'left-factor': typedList(result), table }));
  it('gives full marks to the table with its conflict', () => expectFullMarks({ table, verdict: "nu, M(S', else)" }));

  it('computes the same', () => {
    expect(productions(factoring.key['left-factor'])).toEqual(productions(lines(result)));
    expect(solved(grammar, { end: '#' }).table).toEqual(numbers(table));
  });

  it('gives the else to the nearest if', () => {
    const rows = key.trace.map((row) => columns(row).slice(0, 2));
    const choice = rows.findIndex(([, input]) => input === 'elsea#');
    expect(rows.slice(choice, choice + 2).map(([stack]) => stack)).toEqual(["S'S'#", "elseSS'#"]);
    expect(rows.at(-1)).toEqual(['#', '#']);
  });
});
