import { t } from './translate';

const after = (delayS: number | null, what: string): string[] =>
  delayS === null
    ? []
    : [`${Math.abs(delayS).toFixed(2)} s ${delayS < 0 ? t`before` : t`after`} ${what}`];

export const malformation = {
  title: 'Malformation',
  markBoth:
    'Draw round the nidus in both planes with the Nidus tool, to get its size, its arteries and its veins.',
  markOther: 'Now draw round the nidus in the other plane.',
  size: (diameters: readonly string[]): string => t`Nidus: ${diameters.join(' × ')}`,
  volume: (millilitres: number): string => `, ${millilitres.toFixed(1)} mL`,
  veinFills: (afterInletS: number | null, afterFeedersS: number | null): string =>
    t`The first vein fills ${[...after(afterInletS, t`the inlet`), ...after(afterFeedersS, t`the first feeder`)].join(t`, and `)}.`,
  roles: { feeder: 'Feeder', drainingVein: 'Draining vein', inPassage: 'In passage' },
  vessel: (role: string, number: number, diameter: string, arrivalS: number | null): string =>
    `${role} ${number}: ${diameter}${arrivalS === null ? '' : ` at ${arrivalS.toFixed(2)} s`}`,
  role: 'Role',
  grading: 'Spetzler-Martin',
  sizePoints: (points: number): string =>
    t`Size: ${[t`under 3 cm`, '3 to 6 cm', t`over 6 cm`][points - 1]}`,
  questions: { isEloquent: 'Eloquent brain', drainsDeep: 'Deep drainage' },
  answers: { unknown: 'Not stated', yes: 'Yes', no: 'No' },
  grade: (grade: number): string => t`Grade ${['I', 'II', t`III`, 'IV', 'V'][grade - 1]}`,
  needsAnswers: 'Answer both to get the grade.',
  needsScale: 'The result is unscaled, so it gives no grade.',
  goesOn: ', goes on',
  doubtful: (confidence: string): string => t`Doubtful: confidence ${confidence}`,
  mayLack: 'Only vessels that this injection fills, and that could be followed, are listed.',
};
