import { dirname, isAbsolute, join } from 'node:path';
import { readTextFile } from '../files/read.js';
import { EXAM_SCHEMA, examKeysAt } from './exam-schema.js';
import { type Exercise, readExercise } from './exercise.js';
import { DEFAULT_SETTINGS, type Settings } from './settings.js';
import { YamlSource } from './yaml-source.js';

const EXAM_FORMAT_VERSION = 1;

export interface Exam {
  readonly file?: string;
  readonly settings: Settings;
  readonly seed?: string;
  /** Paths, from where the program runs. */
  readonly logo?: string;
  readonly templates?: string;
  readonly exercises: readonly Exercise[];
  /** What the lecturer should know about how it was read. */
  readonly notes: readonly string[];
}

export function readExamFile(file: string): Exam {
  const firstTry = readTextFile(file);
  // The exam's language tells one legacy code page from another.
  const language = /^language:\s*["']?(\w+)/m.exec(firstTry)?.[1];
  return parseExam(language ? readTextFile(file, { language }) : firstTry, file);
}

/** `file` names the text in messages, and files that it names are looked for beside it. */
export function parseExam(text: string, file?: string): Exam {
  const source = new YamlSource(text, file);
  const version = Number(/^formatVersion:\s*["']?(\d+)/m.exec(text)?.[1] ?? EXAM_FORMAT_VERSION);
  if (version > EXAM_FORMAT_VERSION) {
    throw source.error(
      ['formatVersion'],
      `this exam file has format ${version}, and this parsedrill reads up to ${EXAM_FORMAT_VERSION}. Update parsedrill`,
    );
  }
  const {
    formatVersion: _,
    seed,
    logo,
    templates,
    exercises: written,
    notation: ownNotation,
    ...rest
  } = source.read(EXAM_SCHEMA, examKeysAt);
  const notation = { ...DEFAULT_SETTINGS.notation, ...ownNotation };
  if (!/^[^\s,|"#$⊥]{1,8}$/u.test(notation.epsilon)) {
    throw source.error(
      ['notation', 'epsilon'],
      'the sign for the empty word must be one short word, such as ε, λ or e',
    );
  }
  const beside = (name: string): string =>
    isAbsolute(name) ? name : join(dirname(file ?? '.'), name.replaceAll('\\', '/'));
  const readFile = (name: string): { text: string; file: string } => ({
    text: readTextFile(beside(name), { language: rest.language }),
    file: beside(name),
  });
  const notes: string[] = [];
  const exercises = written.map((exercise, index) =>
    readExercise(exercise, index, { source, notation, notes, readFile }),
  );

  const looseId = (id: string): string => id.toLowerCase().replace(/[_-]/g, '');
  const repeated = exercises.findIndex(
    ({ id }, index) => exercises.findIndex((other) => looseId(other.id) === looseId(id)) < index,
  );
  if (repeated >= 0)
    throw source.error(
      ['exercises', repeated, 'id'],
      `two exercises have the id ${exercises[repeated].id}. Change one`,
    );
  const {
    title = DEFAULT_SETTINGS.title,
    course,
    date,
    instructions,
    language = DEFAULT_SETTINGS.language,
    paper = DEFAULT_SETTINGS.paper,
    carryForward = DEFAULT_SETTINGS.carryForward,
    program = DEFAULT_SETTINGS.program,
  } = rest;
  return {
    file,
    settings: { title, course, date, instructions, language, paper, notation, carryForward, program },
    seed,
    logo: logo && beside(logo),
    templates: templates && beside(templates),
    exercises,
    notes,
  };
}
