import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseCase } from '@vessel3d/core/case';
import { distance } from '@vessel3d/core/geometry';
import { namedVessels, SURE, wayToRoot, type VesselTree } from '@vessel3d/core/vessel';
import type { Benchmark } from '../support/benchmark';
import { checkMeans, rowOf, type Targets } from '../support/figure-table';
import { scoreTree, scoreViews } from '../support/flow-reference';
import { reconstructAs } from '../support/flow-results';
import { drawOblique } from '../support/oblique-picture';

/** The sides are model-labelled, from the anatomy. The least figures are those of version 0.1.0. */
const PAIRS = {
  a: { side: 'right', hasExternal: true, on_vessels: 0.878, covered: 0.717 },
  b: { side: 'right', hasExternal: false, on_vessels: 0.965, covered: 0.922 },
  c: { side: 'right', hasExternal: false, on_vessels: 0.89, covered: 0.867 },
  d: { side: 'left', hasExternal: false, on_vessels: 0.97, covered: 0.92 },
  e: { side: 'left', hasExternal: false, on_vessels: 0.93, covered: 0.931 },
  f: { side: 'left', hasExternal: true, on_vessels: 0.958, covered: 0.953 },
};
const EVERY_PAIR = {
  least: { sure: 0.6, trunk_widths: 0.95 },
  most: { regions: 0, waists: 0, sure_unfed: 0, off_vessels: 0.05, fork_mm: 6 },
};
const COLUMNS = [
  'on_vessels',
  'covered',
  ...Object.values(EVERY_PAIR).flatMap(Object.keys),
  'cpu_s',
];
/** A trunk is waisted where it is under this share of its widths so many nodes before and after. */
const WAIST = { share: 0.5, nodes: 10 };
const STILLS: Targets = { least: { f1: 0.5, sure_precision: 0.9 } };

const realPairs: Benchmark = {
  name: 'flow-real',
  title: "six patients' pairs without geometry, checked against their runs",
  run(report, data) {
    if (!data) return report.leftOut('the flow method on real pairs');
    const pairs = Object.entries(PAIRS).map(([name, known]) => {
      const files = ['frontal', 'lateral'].map((view) =>
        join(data, `data/real-pairs/${name}-${view}.dcm`),
      );
      const { out, figures: cost } = reconstructAs(`real ${name}`, 'assumed', files);
      drawOblique(out);
      // The scorers read only uncompressed runs.
      const plain = files.map((file) => join(out, basename(file)));
      files.forEach((file, at) => execFileSync('dcmdjpeg', [file, plain[at]]));
      const { result } = parseCase(readFileSync(join(out, 'case.json'), 'utf8'), name);
      if (!result?.model) throw new Error(`Pair ${name} gave no tree`);
      const { tree, regions } = result.model;
      const figures = {
        ...scoreViews(out, plain),
        ...cost,
        sure: result.report.tree?.sureShare,
        regions: regions.length,
        waists: waistsIn(tree),
        sure_unfed: tree.nodes.filter(
          ({ confidence, naming }, at) =>
            (naming ?? confidence >= SURE) && wayToRoot(tree, at).at(-1),
        ).length,
        fork_mm: forkMm(tree),
      };
      const names = namedVessels(tree).map((vessel) => vessel.name);
      return { name, known, figures, names, injection: result.report.injection };
    });
    report.table([
      ['Pair', ...COLUMNS, 'names'],
      ...pairs.map(({ name, figures, names }) => [
        ...rowOf(name, [figures], COLUMNS),
        names.join(' '),
      ]),
    ]);
    for (const { name, known, figures, names, injection } of pairs) {
      const { side, hasExternal, ...least } = known;
      checkMeans(report, `Pair ${name}`, [figures], {
        ...EVERY_PAIR,
        least: { ...EVERY_PAIR.least, ...least },
      });
      report.target(
        `Pair ${name}: a ${side} carotid, ${hasExternal ? 'with' : 'without'} its external one`,
        `${injection?.side} ${injection?.artery}, ${names.includes('ECA') ? 'with' : 'without'}`,
        injection?.artery === 'carotid' &&
          injection.side === side &&
          names.includes('ECA') === hasExternal,
      );
    }
  },
};

const stills: Benchmark = {
  name: 'flow-stills',
  title: "pairs of frames of a patient's rotational run, against its volume at 2 mm",
  run(report, data) {
    if (!data) return report.leftOut("the patient's stills");
    const folder = join(data, 'data/rotational');
    const pairs = [
      ['035', '095'],
      ['065', '125'],
    ].map((frames) => {
      const files = frames.map((frame) => join(folder, `view-${frame}.dcm`));
      const { out } = reconstructAs(`stills ${frames.join(' ')}`, 'stated', files);
      return {
        name: frames.join(' and '),
        figures: scoreTree(folder, join(out, 'tree.swc'), 'centerlines.swc', 2),
      };
    });
    const columns = [
      'f1',
      'precision',
      'recall',
      'proximal_recall',
      'sure_precision',
      'sure_recall',
    ];
    report.table([
      ['Frames', ...columns],
      ...pairs.map(({ name, figures }) => rowOf(name, [figures], columns)),
    ]);
    checkMeans(
      report,
      'Stills',
      pairs.map(({ figures }) => figures),
      STILLS,
    );
  },
};

export const patientBenchmarks: readonly Benchmark[] = [realPairs, stills];

/** How far the further of the A1's and the M1's first nodes is from the carotid's last. Infinite if one is missing. */
function forkMm(tree: VesselTree): number {
  const vessels = namedVessels(tree);
  const [carotid, a1, m1] = ['ICA', 'A1', 'M1'].map(
    (name) => vessels.find((one) => one.name === name)?.nodes,
  );
  if (!carotid || !a1 || !m1) return Infinity;
  const tip = tree.nodes[carotid[carotid.length - 1]].position;
  return Math.max(...[a1, m1].map(([first]) => distance(tree.nodes[first].position, tip)));
}

function waistsIn(tree: VesselTree): number {
  const trunks = namedVessels(tree).filter(({ name }) =>
    ['CCA', 'ICA', 'M1', 'A1', 'BA'].includes(name),
  );
  return trunks.filter(({ nodes }) => {
    const radiiMm = nodes.map((at) => tree.nodes[at].radiusMm);
    return radiiMm.some(
      (radiusMm, at) =>
        radiusMm < WAIST.share * Math.min(radiiMm[at - WAIST.nodes], radiiMm[at + WAIST.nodes]),
    );
  }).length;
}
