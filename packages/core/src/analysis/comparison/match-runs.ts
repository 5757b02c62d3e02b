import type { KnownGeometry } from '../../geometry';
import type { FloatImage } from '../../image';
import { boneImage, peakImage, type Run, type SubtractedRun } from '../../run';
import type { BeforeAndAfter, Mapping, RunMatch } from './comparison';
import { findInlets } from './inlet';
import { statedMapping, statedScale, type Framing } from './mapping';
import { register } from './register';

/** Unrelated real runs reach about 0.3, and a run with a quarter of it blanked keeps 0.7. */
const LEAST_LIKENESS = 0.35;

/** A saved case must not seem changed where another browser rounds its last bits otherwise. */
const DECIMALS = 5;

export interface ComparedRun {
  run: Run;
  subtracted: SubtractedRun;
  /** With the user's entries. */
  geometry: KnownGeometry;
}

/** Lays two runs of one direction over each other by their vessels or their bone, and finds the inlet. */
export function matchRuns([before, after]: BeforeAndAfter<ComparedRun>): RunMatch {
  const both = <Part>(partOf: (run: ComparedRun) => Part): BeforeAndAfter<Part> => [
    partOf(before),
    partOf(after),
  ];
  const framings = both(({ run, geometry }): Framing => ({ ...run.description, geometry }));
  const runs = both(({ subtracted }) => subtracted);
  const stated = statedMapping(framings);
  function mappingBy(imageOf: (run: ComparedRun) => FloatImage): Mapping | null {
    const { mapping, likeness } = register(both(imageOf), stated, statedScale(framings) !== null);
    return likeness >= LEAST_LIKENESS ? rounded(mapping) : null;
  }

  // Regions lie on vessels, and the skull lies at another depth: bone is the second choice.
  const byVessels = mappingBy(({ subtracted }) => peakImage(subtracted));
  const inlets = findInlets(runs, byVessels);
  if (byVessels) return { toAfter: byVessels, shared: 'vessels', inlets };
  const haveBone = runs.every(({ kind }) => kind !== 'subtracted');
  const byBone = haveBone && mappingBy(({ run, subtracted }) => boneImage(run, subtracted));
  return { toAfter: byBone || rounded(stated), shared: byBone ? 'bone' : 'nothing', inlets };
}

function rounded([a, b, c, d, e, f]: Mapping): Mapping {
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  const round = (entry: number): number => Number(entry.toFixed(DECIMALS)) + 0;
  return [round(a), round(b), round(c), round(d), round(e), round(f)];
}
