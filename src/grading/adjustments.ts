import { z } from 'zod';
import type { Manifest } from '../exam/manifest.js';
import { nearestWord, suggestion } from '../exam/nearest.js';
import { AS_READ } from '../exam/scalars.js';
import { roundPoints, sumOfPoints } from '../exam/settings.js';
import { YamlSource } from '../exam/yaml-source.js';

export const ADJUSTMENTS_FILE = 'adjustments.yaml';

/** A mark set by the lecturer: for a task, for an exercise, or for the whole exam. Without points it only settles a review. */
export interface Adjustment {
  readonly student: string;
  readonly exercise?: string;
  readonly task?: string;
  readonly points?: number;
  readonly comment: string;
}

const { text, number } = AS_READ;
const ADJUSTMENT = z.strictObject({
  student: text,
  exercise: text.optional(),
  task: text.optional(),
  points: number.optional(),
  comment: text,
});
const SCHEMA = z.preprocess(
  (value) => (value === '' || JSON.stringify(value) === '{}' ? [] : value),
  z.array(ADJUSTMENT),
);

export function parseAdjustments(content: string, file: string, manifest: Manifest): Adjustment[] {
  const source = new YamlSource(content, file);
  const adjustments = source.read(SCHEMA, () => Object.keys(ADJUSTMENT.shape));
  const ids = manifest.variants.map(({ id }) => id);
  const known = new Set(ids);
  const seen = new Set<string>();
  return adjustments.map((adjustment, index) => {
    const { student, exercise, task, points } = adjustment;
    const fault = (key: string, reason: string): Error => source.error([index, key], reason);
    if (!known.has(student))
      throw fault('student', `there is no student "${student}". Did you mean "${nearestWord(student, ids)}"?`);
    if (task !== undefined && exercise === undefined) throw fault('task', 'name the exercise of this task too');
    const exercises = manifest.exercises.filter(({ id }) => (exercise ?? id) === id);
    if (exercises.length === 0)
      throw fault(
        'exercise',
        `there is no exercise "${exercise}". ${suggestion(
          exercise ?? '',
          manifest.exercises.map(({ id }) => id),
        )}`,
      );
    const all = exercises.flatMap(({ tasks }) => tasks);
    const tasks = all.filter(({ name }) => (task ?? name) === name);
    if (tasks.length === 0)
      throw fault(
        'task',
        `${exercise} has no task "${task}". ${suggestion(
          task ?? '',
          all.map(({ name }) => name),
        )}`,
      );
    if (points !== undefined && points > sumOfPoints(tasks))
      throw fault('points', `${points} is more than the ${sumOfPoints(tasks)} points that can be earned here`);
    const key = JSON.stringify([student, exercise, task]);
    if (seen.has(key)) throw fault('student', 'this mark is adjusted twice. Remove one of the two');
    seen.add(key);
    return { ...adjustment, points: points === undefined ? undefined : roundPoints(points) };
  });
}
