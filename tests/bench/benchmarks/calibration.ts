import { join } from 'node:path';
import { isInputError } from '@vessel3d/core/basics';
import {
  calibratePlanes,
  measurePlane,
  type Calibration,
  type CalibrationOptions,
  type TimedPlane,
} from '@vessel3d/core/calibrate';
import {
  epipolarErrorMm,
  readAssumedPlanes,
  readPlanes,
  readTruePlanes,
  simulateWithTruth,
  withLines,
} from '../calibration-cases';
import type { Benchmark } from '../support/benchmark';
import { bravaFile } from '../support/data';
import type { Report } from '../support/report';

/** No header states the planes' delay. No constant was chosen on these subjects. */
const CASES = [
  { preset: 'clean', subject: 'BH0020' },
  { preset: 'clinical', subject: 'BH0022' },
  { preset: 'clinical', subject: 'BH0023', change: 'zoom_error=0.05' },
  { preset: 'hard', subject: 'BH0024' },
  { preset: 'processed', subject: 'BH0026' },
  { preset: 'crowded', subject: 'BH0027' },
];
const MOST_ERROR_MM = 0.2;
const BIPLANE = { simultaneous: true };
const ASSUMED = { simultaneous: true, assumeBiplane: true };

export const calibration: Benchmark = {
  name: 'calibration',
  title: "the second plane's geometry and clock, from the images",
  async run(report, data) {
    if (!data) return report.leftOut('self-calibration');
    await simulatedPairs(report, data);
    await realPairs(report, data);
  },
};

async function simulatedPairs(report: Report, data: string): Promise<void> {
  const rows = [
    [
      'Case',
      'Before, mm',
      'After, mm',
      'Delay error, ms',
      'Gain error',
      'Agreement',
      'Above chance',
      'CPU s',
    ],
  ];
  const errorsMm: number[] = [];
  const strangersRefused: boolean[] = [];
  let previous: TimedPlane | undefined;
  for (const { preset, subject, change } of CASES) {
    const changes = ['delay_in_header=false', ...(change ? [change] : [])];
    const folder = simulateWithTruth(bravaFile(data, subject, 'left', 'carotid'), preset, changes);
    const planes = (
      await readPlanes(['a', 'b'].map((plane) => join(folder, `plane-${plane}.dcm`)))
    ).map(withLines);
    const before = process.cpuUsage();
    const { planes: moved, summary } = calibratePlanes(planes.map(measurePlane), BIPLANE);
    const cpuS = process.cpuUsage(before).user / 1e6;
    const [truth, [found]] = [readTruePlanes(folder)[1], summary.planes];
    const [beforeMm, afterMm] = [planes, moved].map((each) =>
      epipolarErrorMm(
        folder,
        each.map(({ view }) => view),
      ),
    );
    errorsMm.push(afterMm);
    rows.push([
      change ? `${preset}, ${change}` : preset,
      beforeMm.toFixed(2),
      afterMm.toFixed(2),
      (1000 * (moved[1].startS - truth.startS)).toFixed(0),
      (found.gain - truth.gain).toFixed(2),
      `${summary.agreementBefore} to ${summary.agreementAfter}`,
      `${found.aboveChanceSds} sd`,
      cpuS.toFixed(1),
    ]);
    if (previous) strangersRefused.push(!unlessRefused([previous, planes[1]], BIPLANE));
    previous = planes[0];
  }
  report.table(rows);
  const worstMm = Math.max(...errorsMm);
  report.target(
    `Epipolar error of at most ${MOST_ERROR_MM} mm`,
    `worst ${worstMm.toFixed(2)} mm`,
    worstMm <= MOST_ERROR_MM,
  );
  reportAll(report, 'Simulated planes of two subjects are refused', strangersRefused);
}

async function realPairs(report: Report, data: string): Promise<void> {
  const pairs: TimedPlane[][] = [];
  for (const name of ['a', 'b']) {
    const files = ['frontal', 'lateral'].map((view) =>
      join(data, `data/real-pairs/${name}-${view}.dcm`),
    );
    pairs.push((await readAssumedPlanes(files, 'left')).map(withLines));
  }
  const rows = [
    ['Lateral', 'Cranial angle', 'Zoom', 'Delay, s', 'Agreement', 'By chance', 'Above chance'],
  ];
  const results = pairs.map((pair) => unlessRefused(pair, ASSUMED));
  for (const { summary } of results.filter((result) => result !== null)) {
    const [{ name, rollDeg, zoom, delayS, agreementByChance, aboveChanceSds }] = summary.planes;
    rows.push(
      [
        name,
        rollDeg,
        zoom,
        delayS,
        summary.agreementAfter,
        agreementByChance,
        `${aboveChanceSds} sd`,
      ].map(String),
    );
  }
  report.table(rows);
  reportAll(
    report,
    'Real pairs without geometry are accepted',
    results.map((result) => result !== null),
  );
  const crossed = [0, 1].map((at) => !unlessRefused([pairs[at][0], pairs[1 - at][1]], ASSUMED));
  reportAll(report, "One patient's frontal with the other's lateral is refused", crossed);
}

function unlessRefused(
  planes: readonly TimedPlane[],
  options: CalibrationOptions,
): Calibration | null {
  try {
    return calibratePlanes(planes.map(measurePlane), options);
  } catch (error) {
    if (isInputError(error)) return null;
    throw error;
  }
}

function reportAll(report: Report, wanted: string, outcomes: readonly boolean[]): void {
  const met = outcomes.filter(Boolean).length;
  report.target(wanted, `${met} of ${outcomes.length}`, met === outcomes.length);
}
