import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { parse, stringify } from 'yaml';
import { answerFiles, generate, grade, solve } from '../../src/index.js';

const read = (path) => parse(readFileSync(new URL(`../../exercises/${path}`, import.meta.url), 'utf8'));
const EXAMPLES = read('lectures.yaml');

export const compact = (text) => text.replace(/\s|"/g, '').replace(/eps/g, 'ε').replace(/->/g, '→');
export const lines = (text) =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
export const columns = (row) => row.split('|').map(compact);
export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** The members of a set that is printed as `{a, b}`, `a, b` or `a b`. */
export const members = (text) =>
  text
    .split(/[{},\s]+/)
    .filter(Boolean)
    .map(compact)
    .sort();

/** One production a string, whatever the order and grouping of the rules. */
export const productions = (rules) =>
  rules
    .flatMap((rule) => {
      const [head, bodies] = compact(rule).split('→');
      return bodies.split('|').map((body) => `${head}→${body}`);
    })
    .sort();

// These write as students do: nothing is quoted, though YAML would often need it.
const indented = (text) => text.replace(/^/gm, '  ');
export const typedList = (text) =>
  lines(text)
    .map((line) => `- ${line}`)
    .join('\n');
export const typedMap = (object) =>
  Object.entries(object)
    .map(([key, value]) => {
      const text = typeof value === 'string' ? value : typedMap(value);
      const isBlock = typeof value !== 'string' || /\n|^- .*[|>→•·]/.test(text);
      return isBlock ? `${key}:\n${indented(text)}` : `${key}: ${text}`;
    })
    .join('\n');

/** A printed grid, with its column heads in the first line, as rows of cells. Empty cells are left out. */
export function grid(text) {
  const [[, ...heads], ...rows] = lines(text).map((line) => line.split('|').map((cell) => cell.trim()));
  return Object.fromEntries(
    rows.map(([row, ...cells]) => [
      row,
      Object.fromEntries(cells.flatMap((cell, at) => (cell ? [[heads[at], cell]] : []))),
    ]),
  );
}

/** What `solve` gives for a grammar, with sets as `members` gives them and cells as numbers. */
export function solved(grammar, { end = '$', ...options } = {}) {
  const data = solve(grammar, options);
  const text = (lookahead) => lookahead.map((name) => (name === data.endMarker ? end : name)).join('') || 'ε';
  const sets = (bySymbol) => mapValues(bySymbol, (set) => set.map(text).sort());
  const table = {};
  for (const cell of data.llTable) {
    table[cell.nonterminal] = { ...table[cell.nonterminal], [text(cell.lookahead)]: cell.productions };
  }
  const rules = data.grammar.productions.map(({ head, body }) => `${head}→${body.join('') || 'ε'}`);
  const written = mapValues(table, (row) =>
    mapValues(row, (cell) => cell.map((number) => rules[number - 1]).join(',')),
  );
  return { ...data, first: sets(data.first), follow: sets(data.follow), table, written };
}

/** Sets exercises of lectures.yaml in the language and notation of one of the ready course exams. */
export function course(name) {
  const { language, notation } = read(`courses/${name}.yaml`);
  return async (id, changes = {}) => {
    const exercise = { ...EXAMPLES.exercises.find((own) => own.id === id), ...changes };
    const manifest = await generate(stringify({ seed: 'test', language, notation, exercises: [exercise] }), 1);
    const marks = (answers) => {
      const content = `exam: ${manifest.exam}\nvariant: "001"\n${typedMap({ [id]: answers })}\n`;
      const [{ status, notes, exercises }] = grade(manifest, [{ source: 'answers.yaml', content }]).students;
      const shares = mapValues(
        answers,
        (_, task) => exercises[id].tasks[task].points / exercises[id].tasks[task].maxPoints,
      );
      return { status, notes: notes.map(({ message }) => message), shares };
    };
    return {
      grammar: exercise.grammar,
      key: parse(answerFiles(manifest, '001').key, { schema: 'failsafe' })[id],
      marks,
      expectFullMarks: (answers) =>
        expect(marks(answers)).toEqual({ status: 'graded', notes: [], shares: mapValues(answers, () => 1) }),
    };
  };
}
