const after = (delayS: number | null, what: string): string[] =>
  delayS === null
    ? []
    : [`${Math.abs(delayS).toFixed(2)} s ${delayS < 0 ? 'before' : 'after'} ${what}`];

export const malformation = {
  title: 'Malformation',
  markBoth:
    'Circle the nidus in both planes with the Nidus tool, to get its size, its arteries and its veins.',
  markOther: 'Now circle the nidus in the other plane.',
  size: (diameters: readonly string[]): string => `Nidus: ${diameters.join(' × ')}`,
  volume: (millilitres: number): string => `, ${millilitres.toFixed(1)} mL`,
  veinFills: (afterInletS: number | null, afterFeedersS: number | null): string =>
    `The first vein fills ${[...after(afterInletS, 'the inlet'), ...after(afterFeedersS, 'the first feeder')].join(', and ')}.`,
  roles: { feeder: 'Feeder', drainingVein: 'Draining vein', inPassage: 'In passage' },
  vessel: (role: string, number: number, diameter: string, arrivalS: number | null): string =>
    `${role} ${number}: ${diameter}${arrivalS === null ? '' : ` at ${arrivalS.toFixed(2)} s`}`,
  goesOn: ', goes on',
  doubtful: (confidence: string): string => `Doubtful: confidence ${confidence}`,
  mayLack: 'Only vessels that this injection fills, and that could be followed, are listed.',
};
