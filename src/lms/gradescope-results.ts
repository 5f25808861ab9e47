export const VISIBILITIES = ['hidden', 'after_due_date', 'after_published', 'visible'] as const;
export type Visibility = (typeof VISIBILITIES)[number];

/** Gradescope's own default, `visible`, would show the solutions before the deadline. */
export const DEFAULT_VISIBILITY: Visibility = 'after_published';

/** How `run_autograder` passes the chosen visibility on. */
export const VISIBILITY_VARIABLE = 'PARSEDRILL_VISIBILITY';

/** The content of results.json when nothing was graded. It reveals nothing, so the student sees it at once. */
export function notGraded(message: string): object {
  return { score: 0, output: message, output_format: 'text', visibility: 'visible', stdout_visibility: 'hidden' };
}

export const GRADER_FAULT = notGraded('The autograder failed, so this is not your grade. Please tell your teacher.');
