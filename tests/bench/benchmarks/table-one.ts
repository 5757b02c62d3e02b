import { fractalTree } from '@vessel3d/core/phantom';
import {
  DEFAULT_RECONSTRUCTION,
  type ReconstructionSettings as Settings,
} from '@vessel3d/core/methods';
import { reconstructLikelihood } from '@vessel3d/core/methods/likelihood';
import type { VesselTree } from '@vessel3d/core/vessel';
import { PAPER_REACH_MM, paperLoop } from '../peers/paper-loop';
import type { Benchmark } from '../support/benchmark';
import { bravaFile, bravaSubjects, readTree, SIDES } from '../support/data';
import { GhostCounter, type GhostCount } from '../support/ghost-counter';
import { annotatePerfectly, centred } from '../support/perfect-annotation';
import { mean, percent, type Report } from '../support/report';

const LEAST_REMOVED = 0.993;
const LEAST_COVERED = 0.85;
/** The other variants take ten times as long as the default, so they see only this many trees. */
const TREES_FOR_VARIANTS = 16;

/** Table I as printed: ghosts without constraints, % removed, centerline voxels, % above 0.4. */
const PAPER: Record<string, readonly number[]> = {
  'Fractal 1': [2306, 85.43, 1838, 100],
  'Fractal 2': [1344454, 97.61, 19235, 87.03],
  'Fractal 3': [4513565, 95.34, 65629, 56.38],
  ACA: [216404, 99.35, 6779, 74.37],
  MCA: [487660, 99.25, 9142, 74.44],
  PCA: [454240, 99.24, 8901, 74.89],
};

const NONE = { radius: false, arrival: false, speed: false };
const ALL = { radius: true, arrival: true, speed: true };
const CONSTRAINTS: Record<string, Settings['constraints']> = {
  'All three': ALL,
  'Radius alone': { ...NONE, radius: true },
  'Arrival alone': { ...NONE, arrival: true },
  'Speed alone': { ...NONE, speed: true },
};

interface Outcome extends GhostCount {
  removed: number;
}

interface Measured {
  unconstrainedGhosts: number;
  centerlineVoxels: number;
  byDefault: Outcome;
  variants: [name: string, outcome: Outcome][];
}

export const tableOne: Benchmark = {
  name: 'table-one',
  title: 'Table I of Frisken et al., from perfect annotations',
  run(report, data) {
    const groups = new Map<string, Measured[]>();
    for (const levels of [1, 2, 3] as const) {
      groups.set(`Fractal ${levels}`, [measure(fractalTree({ levels, seed: 1 }), true)]);
    }
    if (!data) {
      print(report, groups);
      return report.leftOut("Table I's rows for BraVa");
    }
    const arteries = ['ACA', 'MCA', 'PCA'];
    for (const artery of arteries) {
      const files = bravaSubjects(data).flatMap((subject) =>
        SIDES.map((side) => bravaFile(data, subject, side, artery.toLowerCase())),
      );
      groups.set(
        artery,
        files.map((file, n) => measure(readTree(file), n < TREES_FOR_VARIANTS)),
      );
    }
    print(report, groups);
    for (const artery of arteries) {
      const { removed, above06 } = meanOutcome((groups.get(artery) ?? []).map((t) => t.byDefault));
      report.target(
        `${artery}: at least ${percent(LEAST_REMOVED)} of ghosts removed and ${percent(LEAST_COVERED, 0)} above 0.6`,
        `${percent(removed, 2)} and ${percent(above06)}`,
        removed >= LEAST_REMOVED && above06 >= LEAST_COVERED,
      );
    }
  },
};

function measure(anywhere: VesselTree, withVariants: boolean): Measured {
  const tree = centred(anywhere);
  const views = annotatePerfectly(tree);
  const counter = new GhostCounter(tree);
  const count = (settings: Omit<Settings, 'method'>, pointwise = false): GhostCount => {
    const options = { voxelMm: 1, reachMm: PAPER_REACH_MM, pointwise };
    return counter.count(reconstructLikelihood(views, settings, options).volume);
  };
  const byMaximum = count({ distanceRule: 'maximum', constraints: NONE });
  const against = (before: GhostCount, after: GhostCount): Outcome => ({
    ...after,
    removed: before.ghosts ? 1 - after.ghosts / before.ghosts : 1,
  });
  const each = (suffix: string, pointwise: boolean): Measured['variants'] =>
    Object.entries(CONSTRAINTS).map(([name, constraints]) => [
      name + suffix,
      against(byMaximum, count({ distanceRule: 'maximum', constraints }, pointwise)),
    ]);
  const variants = (): Measured['variants'] => [
    ...each('', false),
    [
      'All three, average rule',
      against(
        count({ distanceRule: 'average', constraints: NONE }),
        count({ distanceRule: 'average', constraints: ALL }),
      ),
    ],
    ...each(', pointwise', true),
    ["The paper's loop", against(byMaximum, counter.count(paperLoop(views, counter.grid)))],
  ];
  return {
    unconstrainedGhosts: byMaximum.ghosts,
    centerlineVoxels: counter.centerlineVoxels,
    byDefault: against(byMaximum, count(DEFAULT_RECONSTRUCTION)),
    variants: withVariants ? variants() : [],
  };
}

function meanOutcome(outcomes: readonly Outcome[]): Omit<Outcome, 'ghosts'> {
  const of = (figure: keyof Outcome): number => mean(outcomes.map((outcome) => outcome[figure]));
  return { removed: of('removed'), above06: of('above06'), above04: of('above04') };
}

function print(report: Report, groups: ReadonlyMap<string, Measured[]>): void {
  const whole = (value: number): string => Math.round(value).toLocaleString('en');
  report.note("Means over each group's trees, with the paper's figures in brackets.");
  report.table([
    ['Trees', 'Ghosts, unconstrained', 'Removed', 'Centerline voxels', 'Above 0.4', 'Above 0.6'],
    ...[...groups].map(([name, trees]) => {
      const { removed, above04, above06 } = meanOutcome(trees.map((tree) => tree.byDefault));
      return [
        `${name} (${trees.length})`,
        `${whole(mean(trees.map((tree) => tree.unconstrainedGhosts)))} (${whole(PAPER[name][0])})`,
        `${percent(removed, 2)} (${PAPER[name][1]})`,
        `${whole(mean(trees.map((tree) => tree.centerlineVoxels)))} (${whole(PAPER[name][2])})`,
        `${percent(above04)} (${PAPER[name][3]})`,
        percent(above06),
      ];
    }),
  ]);
  report.note(
    `Ghosts removed / centerline above 0.6, in %, on up to ${TREES_FOR_VARIANTS} trees a group. Pointwise: no pooling.`,
  );
  const all = [...groups.values()].map((trees) => trees.slice(0, TREES_FOR_VARIANTS));
  report.table([
    ['Constraints', ...groups.keys()],
    ...all[0][0].variants.map(([name], variant) => [
      name,
      ...all
        .map((trees) => meanOutcome(trees.map(({ variants }) => variants[variant][1])))
        .map(
          ({ removed, above06 }) => `${(100 * removed).toFixed(2)} / ${(100 * above06).toFixed(1)}`,
        ),
    ]),
  ]);
}
