import { movedBy } from '@vessel3d/core/geometry';
import type { Dataset } from './attributes';
import { describeScan, loadScan } from './scan-series';

const CT = '1.2.840.10008.5.1.4.1.1.2';
const COMMON = {
  SeriesInstanceUID: '1.1',
  Modality: 'CT',
  SeriesNumber: 3,
  Rows: 20,
  Columns: 30,
  BitsStored: 12,
};
/** A gantry that is tilted by about 16°. */
const PLANE = { ImageOrientationPatient: '1\\0\\0\\0\\0.96\\-0.28' };
const SPACING = { PixelSpacing: [0.5, 0.4] };
const RESCALE = { RescaleSlope: 2, RescaleIntercept: -1000 };
const placeOf = (at: number) => ({ ImagePositionPatient: [5, 6, 0.7 * at] });

const sliceAt = (at: number, more: Dataset = {}): Dataset => ({
  ...COMMON,
  ...PLANE,
  ...SPACING,
  ...RESCALE,
  ...placeOf(at),
  SOPClassUID: CT,
  SOPInstanceUID: `1.1.${at}`,
  ...more,
});
const steps = Array.from({ length: 20 }, (_, at) => 19 - at);
const classic = steps.map((at) => sliceAt(at));
const enhanced: Dataset = {
  ...COMMON,
  SOPClassUID: `${CT}.1`,
  SOPInstanceUID: '1.2',
  NumberOfFrames: 20,
  SharedFunctionalGroupsSequence: [
    {
      PlaneOrientationSequence: [PLANE],
      PixelMeasuresSequence: [SPACING],
      PixelValueTransformationSequence: [RESCALE],
    },
  ],
  PerFrameFunctionalGroupsSequence: steps.map((at) => ({ PlanePositionSequence: [placeOf(at)] })),
};
const sagittal = { ImageOrientationPatient: [0, 1, 0, 0, 0, -1] };

test.each([
  ['classic', classic],
  ['enhanced', [enhanced]],
  ['classic, with a copy and a reference image', [...classic, sliceAt(4), sliceAt(99, sagittal)]],
])('a tilted CT that is %s gives the same voxels in the same places', async (_, images) => {
  const series = describeScan(images, 'scan');
  const frameOf = (at: number) => new Uint16Array(600).fill(at);
  const scan = await loadScan(series, async (image) =>
    images[image] === enhanced
      ? steps.map(frameOf)
      : [frameOf(Number(String(images[image].SOPInstanceUID).slice(4)))],
  );
  expect(scan).toMatchObject({ isCt: true, size: [30, 20, 20] });
  expect(scan.values[7 * 600]).toBe(2 * 7 - 1000);
  movedBy(scan.toPatient, [10, 10, 7]).forEach((mm, axis) =>
    expect(mm).toBeCloseTo([9, 10.8, 3.5][axis]),
  );
});

test("an MR's highest values keep their order", async () => {
  const series = describeScan(
    classic.map((one) => ({ ...one, Modality: 'MR', BitsStored: 16 })),
    'scan',
  );
  const { values } = await loadScan(series, async () => [
    new Uint16Array(600).fill(65_000).fill(40_000, 1),
  ]);
  expect(values[0]).toBeGreaterThan(values[1]);
});

test.each([
  [
    'holds 2 series (CT 3; CT 4 Bone)',
    [
      ...classic,
      sliceAt(0, { SeriesInstanceUID: '2', SeriesNumber: 4, SeriesDescription: 'Bone' }),
    ],
  ],
  ['lacks 2 of its slices, the first after slice 9', classic.toSpliced(9, 2)],
  [
    'unevenly spaced, from 0.70 to 0.98 mm',
    steps.map((at) => sliceAt(at < 10 ? at : 10 + 1.4 * (at - 10))),
  ],
  [
    'several images at one place',
    [...classic, ...steps.map((at) => sliceAt(at, { SOPInstanceUID: `2.${at}` }))],
  ],
  ['is a scout', [sliceAt(0, { ImageType: 'ORIGINAL\\PRIMARY\\LOCALIZER' })]],
  ['as a scout or a projection has', classic.slice(0, 3)],
  [
    'differ in direction or size',
    [...classic, ...steps.slice(0, 9).map((at) => sliceAt(at + 50, sagittal))],
  ],
  ['does not say where its slices lie', classic.map((one) => ({ ...one, PixelSpacing: '' }))],
  ['the most is 512 x 512 x 2000', classic.map((one) => ({ ...one, Rows: 8000, Columns: 8000 }))],
  ['holds no CT, MR or X-Ray 3D images', []],
])('a bad series is refused: %s', (cause, images) => {
  expect(() => describeScan(images, 'scan')).toThrow(cause);
});
