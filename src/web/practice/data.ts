import type { ExerciseOutline, Settings } from '../../exam/settings.js';
import type { Recipe } from '../../generate/recipe.js';
import type { TemplateFiles } from '../../render/templates.js';
import type { Phrases } from '../../render/wording.js';

/** A kind of exercise: what is asked, and how its grammars are drawn. */
export interface Kind {
  readonly outline: ExerciseOutline;
  readonly recipe: Recipe;
}

export interface PracticeContent {
  readonly settings: Settings;
  /** Those of the exam, if the page was made from one. */
  readonly kinds: readonly Kind[];
  readonly phrases: Phrases;
  readonly templates: TemplateFiles;
}
