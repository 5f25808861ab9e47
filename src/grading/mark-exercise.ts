import { readSection, type Section } from '../answers/file/repair.js';
import { contextAfter, type Reading, type ReadingContext, readTask } from '../answers/question.js';
import type { Raw } from '../answers/raw.js';
import type { ReadingNote } from '../answers/reader.js';
import { type Answer, type AnswerOf, type Layout, type ShapeName, shapeOf } from '../answers/shapes/list.js';
import { type ExerciseOutline, roundPoints, type Settings } from '../exam/settings.js';
import { LimitError } from '../grammar/errors.js';
import type { TaskName } from '../tasks/list.js';
import { inWorkingOrder, type Part, partsOf, solutionOf } from '../tasks/parts.js';
import { type Problem, type ProblemData, problemFrom, withGrammar } from '../tasks/problem.js';
import { type Groundwork, type Marking, remark, SOUND_SCORE } from '../tasks/task.js';
import { vocabularyOf } from '../tasks/texts.js';
import { type Flag, flagFor } from './flags.js';

export interface MarkedTask {
  readonly name: TaskName;
  /** After a transformation, this is about the student's own grammar. */
  readonly problem: Problem;
  readonly layout: Layout;
  readonly answer: Answer;
  readonly isBlank: boolean;
  readonly marking: Marking;
  readonly points: number;
  readonly maxPoints: number;
  readonly flags: readonly Flag[];
}

/** A task's answer: its lines in a file, or what a page has put together. */
export type Written = (task: TaskName) => Section | Raw | undefined;

const MOST_DOUBTS_TRIED = 24;
/** A grammar with one slip has lost much of its language, so less is asked of it than of other groundwork. */
const SOUND_TRANSFORMATION = 0.35;
const NOTHING: Marking = { score: 0, marks: new Map(), reasons: () => [remark('reason.blank')] };

/** Reads and marks one exercise. The result is in the order of the sheet. */
export function markExercise(
  outline: ExerciseOutline,
  data: ProblemData,
  settings: Pick<Settings, 'notation' | 'carryForward'>,
  written: Written,
): MarkedTask[] {
  const parts = partsOf(
    problemFrom(data, settings.notation),
    outline.tasks.map(({ name }) => name),
    outline.show,
  );
  const marked = new Map<string, MarkedTask>();
  let problem = parts[0].problem;
  let context: ReadingContext = { vocabulary: vocabularyOf(problem) };
  let depth = 0;
  const groundwork = groundworkOf(marked, parts, settings.carryForward, () => problem);

  for (const part of inWorkingOrder(parts)) {
    if (part.depth > depth) {
      problem = ownResult([...marked.values()].at(-1), settings.carryForward) ?? part.problem;
      [context, depth] = [{ vocabulary: vocabularyOf(problem) }, part.depth];
    }
    const layout = part.task.layout(problem);
    if (part.isGiven) {
      if (layout.shape === 'automaton' || layout.shape === 'table')
        context = contextAfter(context, layout, solutionOf(part, parts), settings.notation);
      continue;
    }
    const { reading, marking, flags } = markTask(written(part.name), layout, context, (answer) =>
      part.task.mark(answer, problem, groundwork),
    );
    const maxPoints = outline.tasks.find(({ name }) => name === part.name)?.points ?? 0;
    const { answer } = reading;
    marked.set(part.name, {
      name: part.name,
      problem,
      layout,
      answer,
      isBlank: shapeOf(layout).isBlank(answer),
      marking,
      points: pointsFor(marking.score, maxPoints),
      maxPoints,
      flags: flags.map((flag) => ({ ...flag, exercise: outline.id, task: part.name })),
    });
    if (layout.shape !== 'grammar') context = contextAfter(context, layout, answer, settings.notation);
  }
  return outline.tasks.flatMap(({ name }) => marked.get(name) ?? []);
}

/** Rounding never hides a slip. */
function pointsFor(score: number, maxPoints: number): number {
  return score >= 1 ? maxPoints : Math.max(0, Math.min(roundPoints(score * maxPoints), roundPoints(maxPoints - 0.01)));
}

function ownResult(transformation: MarkedTask | undefined, carriesForward: boolean): Problem | undefined {
  if (transformation?.answer.shape !== 'grammar' || !transformation.answer.grammar) return undefined;
  const isSound = transformation.marking.score >= (carriesForward ? SOUND_TRANSFORMATION : 1);
  return isSound ? withGrammar(transformation.problem, transformation.answer.grammar) : undefined;
}

function groundworkOf(
  marked: ReadonlyMap<string, MarkedTask>,
  parts: readonly Part[],
  carriesForward: boolean,
  current: () => Problem,
): Groundwork {
  const answered = (task: string): MarkedTask | undefined => {
    const found = marked.get(task);
    return found && !found.isBlank && found.problem === current() ? found : undefined;
  };
  const answerOf = <Name extends ShapeName>(task: MarkedTask | undefined, shape: Name): AnswerOf<Name> | undefined =>
    task?.answer.shape === shape ? (task.answer as AnswerOf<Name>) : undefined;
  return {
    carriesForward,
    written: (task, shape) => answerOf(answered(task), shape),
    carried(task, shape) {
      const found = answered(task);
      if (!found || !carriesForward || found.marking.score < SOUND_SCORE) return undefined;
      const differs = found.marking.score < 1 || [...found.marking.marks.values()].includes('carried');
      return differs ? answerOf(found, shape) : undefined;
    },
    isPrinted: (task) => parts.some(({ name, isGiven }) => isGiven && name === task),
  };
}

interface Attempt {
  readonly reading: Reading;
  readonly marking: Marking;
}

/** Where text has two readings the better one counts, and a person is asked to look. */
function markTask(
  written: Section | Raw | undefined,
  layout: Layout,
  context: ReadingContext,
  mark: (answer: Answer) => Marking,
): Attempt & { flags: Flag[] } {
  const fileNotes: ReadingNote[] = [];
  const raw = written && 'header' in written ? readSection(written, context.vocabulary, fileNotes) : written;
  const attempt = (flipped?: ReadonlySet<string>): Attempt => {
    const reading = readTask(raw, layout, context, flipped);
    if (shapeOf(layout).isBlank(reading.answer)) return { reading, marking: NOTHING };
    try {
      return { reading, marking: mark(reading.answer) };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const review = remark('review.too-large', { cause: error.reason });
      return { reading, marking: { ...NOTHING, review, reasons: () => [review] } };
    }
  };

  let best = attempt();
  const flipped = new Set<string>();
  const decisive = new Set<string>();
  for (const { id, isConventional } of best.reading.doubts.slice(0, MOST_DOUBTS_TRIED)) {
    if (isConventional && best.marking.score === 1) continue;
    const other = attempt(new Set([...flipped, id]));
    const gain = other.marking.score - best.marking.score;
    if (gain > 0 || (gain < 0 && !isConventional)) decisive.add(id);
    if (gain <= 0) continue;
    flipped.add(id);
    best = other;
  }
  const { reading, marking } = best;
  const untried = reading.doubts
    .slice(MOST_DOUBTS_TRIED)
    .filter(({ isConventional }) => !isConventional || marking.score < 1);
  const notes = [
    ...fileNotes,
    ...reading.notes.filter(({ code }) => code !== 'unreadable' || marking.score < 1),
    ...reading.doubts.filter(({ id }) => decisive.has(id)),
    ...untried.slice(0, 1),
  ];
  return { reading, marking, flags: [...notes.slice(0, 20).map(flagFor), ...(marking.review ? [marking.review] : [])] };
}
