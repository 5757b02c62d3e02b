const after = (delayS: number | null, what: string): string[] =>
  delayS === null
    ? []
    : [`${Math.abs(delayS).toFixed(2)} s ${delayS < 0 ? 'before' : 'after'} ${what}`];

export const malformation = {
  title: 'Malformation',
  markBoth:
    'Draw round the nidus in both planes with the Nidus tool, to get its size, its arteries and its veins.',
  markOther: 'Now draw round the nidus in the other plane.',
  size: (diameters: readonly string[]): string => `Nidus: ${diameters.join(' × ')}`,
  volume: (millilitres: number): string => `, ${millilitres.toFixed(1)} mL`,
  veinFills: (afterInletS: number | null, afterFeedersS: number | null): string =>
    `The first vein fills ${[...after(afterInletS, 'the inlet'), ...after(afterFeedersS, 'the first feeder')].join(', and ')}.`,
  roles: { feeder: 'Feeder', drainingVein: 'Draining vein', inPassage: 'In passage' },
  vessel: (role: string, number: number, diameter: string, arrivalS: number | null): string =>
    `${role} ${number}: ${diameter}${arrivalS === null ? '' : ` at ${arrivalS.toFixed(2)} s`}`,
  role: 'Role',
  grading: 'Spetzler-Martin',
  sizePoints: (points: number): string =>
    `Size: ${['under 3 cm', '3 to 6 cm', 'over 6 cm'][points - 1]}`,
  questions: { isEloquent: 'Eloquent brain', drainsDeep: 'Deep drainage' },
  answers: { unknown: 'Not stated', yes: 'Yes', no: 'No' },
  grade: (grade: number): string => `Grade ${['I', 'II', 'III', 'IV', 'V'][grade - 1]}`,
  needsAnswers: 'Answer both to get the grade.',
  needsScale: 'The result is unscaled, so it gives no grade.',
  goesOn: ', goes on',
  doubtful: (confidence: string): string => `Doubtful: confidence ${confidence}`,
  mayLack: 'Only vessels that this injection fills, and that could be followed, are listed.',
};
