import { distance } from '@vessel3d/core/geometry';
import { median } from '@vessel3d/core/math';
import {
  isDoubtful,
  type Malformation,
  type VesselRole,
} from '@vessel3d/core/analysis/malformation';
import { isVein, type VesselTree } from '@vessel3d/core/vessel';
import type { Benchmark } from '../support/benchmark';
import { carotidCase, phantomCase } from '../support/malformation-cases';
import {
  analyseByHand,
  judgeCarotid,
  judgePhantom,
  type Verdict,
} from '../support/malformation-score';
import type { Report } from '../support/report';

/** Apart from those on which the rules were made. */
const SEEDS = Array.from({ length: 20 }, (_, at) => 8001 + at);
const LEAST_RIGHT = 18;
const PHANTOM_VESSELS = 4;
const CAROTIDS = 8;
const MOST_ERROR = { diameterMm: 2, volumeShare: 0.2 };

const COLUMNS = ['Feeders', 'Veins', 'Longest diameter, mm', 'Vein after inlet, s'];
const KEY = 'Each vessel has its confidence; the figures in brackets are the truth.';

export const malformationBenchmarks: readonly Benchmark[] = [
  {
    name: 'malformation',
    title: "the phantom's vessels, with its nidus marked by an unsteady hand",
    run: onPhantoms,
  },
  {
    name: 'malformation-carotid',
    title: "the reference simulator's nidus, on whole carotid trees",
    run: (report, data) =>
      data ? onCarotids(report, data) : report.leftOut('a nidus on carotid trees'),
  },
];

interface Scored {
  verdicts: Verdict[];
  /** Under `COLUMNS`. */
  cells: string[];
  errors: { diameterMm: number; volumeShare: number; delayS: number };
}

async function onPhantoms(report: Report): Promise<void> {
  const cases: Scored[] = [];
  for (const seed of SEEDS) {
    const { model, truth, ...real } = await phantomCase(seed);
    const analysed = analyseByHand(model, real.nidus, seed);
    const verdicts = judgePhantom(analysed, truth, real);
    cases.push(scored(analysed.malformation, verdicts, truth, real.nidus.halfLengthsMm));
  }
  report.table([
    ['Seed', ...COLUMNS, 'In passage'],
    ...cases.map(({ cells, verdicts }, at) => [
      `${SEEDS[at]}`,
      ...cells,
      listed(verdicts, 'inPassage'),
    ]),
  ]);
  summarise(report, cases);
  const right = cases.filter(
    ({ verdicts }) => verdicts.filter(({ isRight }) => isRight).length === PHANTOM_VESSELS,
  );
  const exact = right.filter(({ verdicts }) => verdicts.length === PHANTOM_VESSELS);
  report.target(
    `All four vessels classed rightly for ${LEAST_RIGHT} of ${SEEDS.length} seeds`,
    `${right.length}, of which ${exact.length} list no other vessel`,
    right.length >= LEAST_RIGHT,
  );
}

async function onCarotids(report: Report, data: string): Promise<void> {
  const cases: (Scored & { name: string; shortMm: number })[] = [];
  for (let index = 0; index < CAROTIDS; index++) {
    const { name, model, truth, nidus, feederNode } = await carotidCase(data, index);
    const analysed = analyseByHand(model, nidus, index + 1);
    const verdicts = judgeCarotid(analysed, truth, nidus, feederNode);
    const feeder = verdicts.find(({ vessel, isRight }) => isRight && vessel.role === 'feeder');
    const end =
      feeder && analysed.model.tree.nodes[feeder.vessel.nodes[feeder.vessel.nodes.length - 1]];
    const shortMm = end ? distance(end.position, truth.nodes[feederNode].position) : NaN;
    cases.push({
      name,
      shortMm,
      ...scored(analysed.malformation, verdicts, truth, nidus.halfLengthsMm),
    });
  }
  report.table([
    ['Carotid', ...COLUMNS, 'Right feeder ends from the true entry, mm'],
    ...cases.map(({ name, cells, shortMm }) => [
      name,
      ...cells,
      shortMm.toFixed(0).replace('NaN', ''),
    ]),
  ]);
  summarise(report, cases);
  for (const role of ['feeder', 'drainingVein'] as const) {
    const lists = cases.map(({ verdicts }) =>
      verdicts.filter(({ vessel }) => vessel.role === role),
    );
    const first = lists.filter((list) => list.at(0)?.isRight).length;
    const among = lists.filter((list) => list.some(({ isRight }) => isRight)).length;
    report.note(
      `The true ${role} is listed first in ${first} of ${CAROTIDS}, and at all in ${among}.`,
    );
  }
}

function scored(
  { diametersMm, volumeMm3, sizedBy, veinDelayS }: Malformation,
  verdicts: Verdict[],
  { nodes }: VesselTree,
  halfLengthsMm: readonly number[],
): Scored {
  const trueMm = 2 * Math.max(...halfLengthsMm);
  const trueMm3 = halfLengthsMm.reduce((product, mm) => product * mm, (4 / 3) * Math.PI);
  const veinS = Math.min(...nodes.filter(isVein).map(({ arrivalS }) => arrivalS ?? NaN));
  const [delayS, trueS] = [veinDelayS.afterInlet ?? NaN, veinS - (nodes[0].arrivalS ?? NaN)];
  return {
    verdicts,
    cells: [
      listed(verdicts, 'feeder'),
      listed(verdicts, 'drainingVein'),
      `${diametersMm[0].toFixed(1)} by ${sizedBy} (${trueMm.toFixed(1)})`,
      `${delayS.toFixed(2)} (${trueS.toFixed(2)})`,
    ],
    errors: {
      diameterMm: diametersMm[0] - trueMm,
      volumeShare: volumeMm3 / trueMm3 - 1,
      delayS: delayS - trueS,
    },
  };
}

function listed(verdicts: readonly Verdict[], role: VesselRole): string {
  return verdicts
    .filter(({ vessel }) => vessel.role === role)
    .map(({ vessel, isRight }) => `${isRight ? 'right' : 'WRONG'} ${vessel.confidence.toFixed(2)}`)
    .join(', ');
}

function summarise(report: Report, cases: readonly Scored[]): void {
  const verdicts = cases.flatMap((one) => one.verdicts);
  const [sure, doubtful] = [false, true].map((wanted) => {
    const shown = verdicts.filter(({ vessel }) => isDoubtful(vessel) === wanted);
    return `${shown.filter(({ isRight }) => isRight).length} of ${shown.length}`;
  });
  report.note(`${KEY} Right: ${sure} shown as sure, and ${doubtful} shown as doubtful.`);
  const delayS = median(cases.map(({ errors }) => Math.abs(errors.delayS)));
  report.note(`Median error of the vein's delay: ${delayS.toFixed(2)} s.`);
  const isSureRight = verdicts.every(({ vessel, isRight }) => isRight || isDoubtful(vessel));
  report.target('No wrong vessel is shown as sure', `${sure} are right`, isSureRight);
  for (const name of ['diameterMm', 'volumeShare'] as const) {
    const sizes = cases.map(({ errors }) => Math.abs(errors[name]));
    const within = sizes.filter((size) => size <= MOST_ERROR[name]).length;
    report.target(
      `The nidus's ${name} is within ${MOST_ERROR[name]}`,
      `${within} of ${cases.length}; median ${median(sizes).toFixed(2)}, worst ${Math.max(...sizes).toFixed(2)}`,
      within === cases.length,
    );
  }
}
