import { contextAfter, type ReadingContext } from '../answers/question.js';
import type { Answer, Layout } from '../answers/shapes/list.js';
import { Vocabulary } from '../answers/vocabulary.js';
import { Grammar } from '../grammar/model.js';
import type { ExerciseData, Say } from './data.js';
import type { Editor } from './editors/editor.js';
import { editorFor } from './editors/list.js';

export interface Question {
  readonly name: string;
  readonly layout: Layout;
  readonly editor: Editor<Answer>;
}

/** The tasks of one exercise, each with its editor. */
export class Questions {
  readonly vocabulary: Vocabulary;
  /** In the order of the sheet. */
  readonly asked: readonly Question[];

  constructor(
    readonly data: ExerciseData,
    say: Say,
  ) {
    const { grammar, notation, parts, reducesByRow } = data;
    const vocabulary = new Vocabulary(Grammar.from(grammar, notation.end), notation.epsilon);
    this.vocabulary = vocabulary;
    this.asked = parts
      .filter(({ given }) => !given)
      .map(({ name, layout, labels }) => ({
        name,
        layout,
        editor: editorFor(layout, { say, vocabulary, labels, reducesByRow }),
      }));
  }

  /** Goes through them as the grader does, so that each is read with the names that earlier answers brought in. */
  readEach(read: (question: Question, context: ReadingContext) => Answer): void {
    let context: ReadingContext = { vocabulary: this.vocabulary };
    for (const { name, layout, given = [] } of this.data.parts.toSorted((a, b) => a.turn - b.turn)) {
      const question = this.asked.find((asked) => asked.name === name);
      if (question) context = contextAfter(context, layout, read(question, context), this.data.notation);
      else if (given.length > 0) {
        const successors = new Map([...(context.states?.successors ?? []), ...given]);
        context = { ...context, states: { names: [...successors.keys()], successors } };
      }
    }
  }
}
