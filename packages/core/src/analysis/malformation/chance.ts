/** The chance that goes with a sum of evidence, each part a logarithm of odds. */
export const chanceOf = (logOdds: number): number => 1 / (1 + Math.exp(-logOdds));
