import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isInputError } from '@vessel3d/core/basics';
import type { Case } from '@vessel3d/core/case';
import {
  distance,
  inTurn,
  inverseOf,
  movedBy,
  normalise,
  PointIndex,
  scale,
  shiftBy,
  toRadians,
  turnAbout,
  type Motion,
  type Vec3,
} from '@vessel3d/core/geometry';
import { bestOf, median } from '@vessel3d/core/math';
import { DEFAULT_RECONSTRUCTION } from '@vessel3d/core/methods';
import type { Pipeline, Reconstruction } from '@vessel3d/core/pipeline';
import { findScanVessels, parseNifti, type Scan, type ScanVessels } from '@vessel3d/core/scan';
import { formatSwc } from '@vessel3d/core/vessel';
import { costOfCommand } from '../speed/command';
import { benchSubjects, mraOf, simulatedStudy, type SimulatedStudy } from '../study/cases';
import { withData, type Benchmark } from '../support/benchmark';
import { madeOnce, PYTHON, readTree } from '../support/data';
import { checkMeans, rowOf } from '../support/figure-table';
import { planeFiles, scoreTree, type Figures } from '../support/flow-reference';
import { openFiles } from '../support/from-files';
import { percent, type Report } from '../support/report';

const AS_CTA = fileURLToPath(new URL('../study/as-cta.py', import.meta.url));
const RESULTS = fileURLToPath(new URL('../../../test-output/scan', import.meta.url));
const COLUMNS = [
  'f1',
  'precision',
  'routed',
  'parented',
  'vouched',
  'vouched_precision',
  'median_arrival_error_s',
];
const KINDS = ['Without a scan', 'MRA', 'CTA', 'MRA, frontal alone'] as const;

/** Turns by 20° and shifts by 50 mm, along these. */
const MOVES: [turn: Vec3, shift: Vec3][] = [
  [
    [1, 0, 0],
    [0, 1, 0],
  ],
  [
    [0, -1, 0],
    [1, 0, 1],
  ],
  [
    [0, 0, 1],
    [-1, 0, 0],
  ],
  [
    [-1, 1, -1],
    [1, -1, -1],
  ],
];

/** Model-labelled on the real MRA's axial projection: a column and a row in each artery that it shows. */
const CIRCLE = {
  'left A1': [85, 171],
  'right A1': [100, 173],
  ACom: [92, 175],
  'left M1': [55, 168],
  'right M1': [135, 169],
  'left PCom': [77, 146],
  'left P1': [85, 135],
  'right P1': [99, 135],
};
const CIRCLE_SLICES = Array.from({ length: 35 }, (_, at) => 35 + at);

export const scanBenchmarks: readonly Benchmark[] = [
  {
    name: 'scan',
    title: 'simulated injections with their MRA, a CTA and a stranger’s scan',
    run: withData('simulated scans', onSimulated),
  },
  {
    name: 'scan-real',
    title: 'real stills against their 3DRA, and a real MRA',
    run: withData('real scans', onReal),
  },
  {
    name: 'scan-cost',
    title: 'what a scan of 512 x 512 x 400 adds to the command',
    run: withData("a scan's cost", cost),
  },
];

const readNifti = (file: string): Scan => parseNifti(readFileSync(file), 'scan');

function ctaOf(data: string, { folder, subject }: SimulatedStudy, ...size: string[]): string {
  const made = madeOnce(['cta', subject, ...size].join('-'), (out) => {
    mkdirSync(out, { recursive: true });
    execFileSync(PYTHON, [
      '-B',
      AS_CTA,
      folder,
      join(data, 'data/brava', subject),
      join(out, 'cta.nii'),
      ...size,
    ]);
  });
  return join(made, 'cta.nii');
}

/** Null if it is refused. */
async function withScan(
  { pipeline, input }: { pipeline: Pipeline; input: Case },
  scan: ScanVessels | null,
): Promise<Reconstruction | null> {
  pipeline.scan = scan;
  const asked = { ...input, ...(scan && { scan: { studyUid: '', seriesUid: '' } }) };
  return pipeline.findVessels(asked, DEFAULT_RECONSTRUCTION).catch((error: unknown) => {
    if (!isInputError(error)) throw error;
    return null;
  });
}

function errorMm(found: Reconstruction | null, toScan: Motion, points: readonly Vec3[]): number {
  const motion = found?.case.result.report.scan?.toScan;
  return motion
    ? median(points.map((at) => distance(movedBy(motion, at), movedBy(toScan, at))))
    : Infinity;
}

function scored(found: Reconstruction | null, folder: string, name: string): Figures {
  if (!found?.model) return Object.fromEntries(COLUMNS.slice(0, -1).map((column) => [column, 0]));
  const file = join(RESULTS, `${name}.swc`);
  mkdirSync(RESULTS, { recursive: true });
  writeFileSync(file, formatSwc(found.model.tree));
  return { vouched_precision: 1, ...scoreTree(folder, file) };
}

async function onSimulated(report: Report, data: string): Promise<void> {
  const studies = benchSubjects(data).map((subject) => simulatedStudy(data, subject, 'diagnostic'));
  const mras: ScanVessels[] = [];
  for (const study of studies) mras.push(await mraOf(study));
  const cases = KINDS.map((): Figures[] => []);
  let accepted = 0;
  for (const [at, study] of studies.entries()) {
    const cta = findScanVessels(readNifti(ctaOf(data, study)));
    for (const [number, { folder, from_subject }] of study.injections.entries()) {
      const toScan = inTurn(inverseOf(from_subject), study.scan.from_subject);
      const points = readTree(join(folder, 'truth.swc')).nodes.map(({ position }) => position);
      const pair = await openFiles(planeFiles(folder));
      const found = [
        await withScan(pair, null),
        await withScan(pair, mras[at]),
        await withScan(pair, cta),
      ];
      if (await withScan(pair, mras[(at + 1) % mras.length])) accepted++;
      if (number === at % 3)
        found.push(await withScan(await openFiles(planeFiles(folder).slice(0, 1)), mras[at]));
      found.forEach((one, kind) =>
        cases[kind].push({
          ...scored(one, folder, `${study.subject}-${number + 1}-${kind}`),
          error: errorMm(one, toScan, points),
        }),
      );
      const figures = found.map((_, kind) => cases[kind][cases[kind].length - 1]);
      console.log(
        study.subject,
        number + 1,
        ...figures.map(({ routed, error }) => `${routed} (${error?.toFixed(2)} mm)`),
      );
    }
  }
  const errorsOf = (kind: number): number[] => cases[kind].map(({ error }) => error ?? NaN);
  const within = (kind: number): number =>
    errorsOf(kind).filter((mm) => mm < 1).length / cases[kind].length;
  report.table([
    ['Given', ...COLUMNS, 'Median error, mm', 'Under 1 mm'],
    ...KINDS.map((name, kind) => [
      ...rowOf(`${name} (${cases[kind].length})`, cases[kind], COLUMNS),
      ...(kind ? [median(errorsOf(kind)).toFixed(2), percent(within(kind), 0)] : ['', '']),
    ]),
  ]);
  report.target(
    'Median error at most 0.6 mm',
    median(errorsOf(1)).toFixed(2),
    median(errorsOf(1)) <= 0.6,
  );
  report.target('Under 1 mm in 95 % of the cases', percent(within(1)), within(1) >= 0.95);
  checkMeans(report, 'With the MRA', cases[1], { least: { routed: 0.92 } });
  report.target(
    "Another subject's scan is always refused",
    `${accepted} of ${cases[0].length} taken`,
    !accepted,
  );
}

async function onReal(report: Report, data: string): Promise<void> {
  const folder = join(data, 'data/rotational');
  const volume = readNifti(join(folder, 'volume.nii.gz'));
  const points = readTree(join(folder, 'centerlines.swc')).nodes.map(({ position }) => position);
  const real = readNifti(join(data, 'data/scans/mra.nii.gz'));
  const mra = findScanVessels(real);
  for (const frames of [
    ['035', '095'],
    ['065', '125'],
  ]) {
    const pair = await openFiles(frames.map((frame) => join(folder, `view-${frame}.dcm`)));
    const errorsMm: number[] = [];
    for (const [turn, shift] of MOVES) {
      const toScan = inTurn(
        turnAbout([0, 0, 0], scale(normalise(turn), toRadians(20))),
        shiftBy(scale(normalise(shift), 50)),
      );
      const moved = findScanVessels({ ...volume, toPatient: inTurn(volume.toPatient, toScan) });
      errorsMm.push(errorMm(await withScan(pair, moved), toScan, points));
    }
    const name = frames.join(' and ');
    report.target(
      `Frames ${name}: within 1 mm`,
      errorsMm.map((mm) => mm.toFixed(2)).join(', '),
      Math.max(...errorsMm) <= 1,
    );
    const isTaken = (await withScan(pair, mra)) !== null;
    report.target(
      `Frames ${name}: another patient's MRA is refused`,
      isTaken ? 'taken' : 'refused',
      !isTaken,
    );
  }
  const index = PointIndex.of(mra.strands.flat(), 2);
  const [columns, rows] = real.size;
  const missed = Object.entries(CIRCLE).flatMap(([name, [column, row]]) => {
    const slice = bestOf(CIRCLE_SLICES, (at) => real.values[(at * rows + row) * columns + column]);
    return index.near(movedBy(real.toPatient, [column, row, slice]), 1).length ? [] : name;
  });
  report.target(
    `A centerline within 1 mm of ${Object.keys(CIRCLE).length} places in the real circle of Willis`,
    `missed: ${missed.join(', ') || 'none'}`,
    !missed.length,
  );
}

async function cost(report: Report, data: string): Promise<void> {
  const study = simulatedStudy(data, benchSubjects(data)[0], 'diagnostic');
  const [{ folder }, cta] = [study.injections[0], ctaOf(data, study, '512', '400')];
  const [without, added] = [
    await costOfCommand(folder),
    await costOfCommand(folder, undefined, ['--scan', cta]),
  ];
  const [share, megabytes] = [added.wallS / without.wallS - 1, added.megabytes - without.megabytes];
  report.target(
    "It adds at most half of the reconstruction's time",
    percent(share, 0),
    share <= 0.5,
  );
  report.target('It adds at most 500 MB', `${megabytes.toFixed(0)} MB`, megabytes <= 500);
}
