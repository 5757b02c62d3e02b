import { secondsBetween } from '@vessel3d/core/case';
import { resolveGeometry } from '@vessel3d/core/geometry';
import type { SimulatedRun } from '@vessel3d/core/phantom';
import { readDataset, readRun } from '../file';
import { findPairs } from '../read';
import { validationErrors } from '../testing/programs';
import { writePhantomRuns } from '.';

const STUDY = { patientName: 'Phantom^Test', patientId: 'PHANTOM', description: 'Test' };

const frontal: SimulatedRun = {
  rows: 2,
  columns: 3,
  geometry: {
    primaryAngleDeg: -30,
    secondaryAngleDeg: 20,
    sourceToDetectorMm: 1150,
    sourceToIsocentreMm: 760,
    pixelSpacingMm: [0.3, 0.4],
    orientation: ['L', 'F'],
  },
  timesS: [0, 0.25, 0.5],
  startS: 0,
  maskFrames: [0, 1],
  frames: [0, 1, 2].map((frame) => Uint16Array.of(frame, 1, 2, 3, 4, 4095)),
};
const flippedLateral: SimulatedRun = {
  ...frontal,
  geometry: { ...frontal.geometry, primaryAngleDeg: 90, orientation: ['A', 'F'] },
  timesS: [0, 0.25, 1],
  startS: 0.04,
  maskFrames: [],
};
const RUNS = [frontal, flippedLateral];

test('a pair and a single plane are valid', () => {
  const objects = [...writePhantomRuns(RUNS, STUDY), ...writePhantomRuns([frontal], STUDY)];
  expect(objects.flatMap(({ bytes }) => validationErrors(bytes, 'XAImage'))).toEqual([]);
});

test('the planes name each other', () => {
  const objects = writePhantomRuns(RUNS, STUDY);
  const ids = objects.map(({ sopInstanceUid }) => sopInstanceUid);
  const datasets = objects.map(({ bytes }) => readDataset(bytes, 'run')).reverse();
  expect(findPairs(datasets)).toEqual([{ ids, by: 'reference' }]);
});

test('the runs are read back as they were simulated', async () => {
  const files = writePhantomRuns(RUNS, STUDY).map(({ bytes }) => readRun(bytes, 'run'));
  const runs = (await Promise.all(files)).map(({ run }) => run);
  runs.forEach(({ description, frames }, index) => {
    expect(frames).toEqual(RUNS[index].frames);
    expect(resolveGeometry(description.geometry).complete).toEqual(RUNS[index].geometry);
    expect(description.timesS).toEqual({ value: RUNS[index].timesS, from: 'header' });
    expect(description.mask?.frames ?? []).toEqual(RUNS[index].maskFrames);
  });
  expect(secondsBetween(runs[0].description, runs[1].description)).toBeCloseTo(0.04, 6);
  const { scale, toLinear } = runs[0].description.intensity;
  expect(scale).toBe('log');
  expect(Number(toLinear?.table[4000]) / Number(toLinear?.table[3000])).toBeCloseTo(Math.E, 3);
});

test('the same seed gives the same files, and no seed a new study', () => {
  const write = (uidSeed?: string) => writePhantomRuns(RUNS, { ...STUDY, uidSeed });
  const studies = ['a', 'b', undefined, undefined].map((seed) => write(seed)[0].studyUid);
  expect(write('a')).toEqual(write('a'));
  expect(new Set(studies).size).toBe(4);
});
