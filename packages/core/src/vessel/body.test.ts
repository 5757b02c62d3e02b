import { distance, project, type Vec3 } from '../geometry';
import { evenDirections, HARMONICS, harmonicsAt, meanOf } from '../math';
import { meshOf } from '../projector';
import { viewAt } from '../projector/testing/models';
import { lumenVolume } from '../projector/voxelise';
import { centred, cutOf, formThrough, longestAmong, rimOf, volumeMm3Of, wallOf } from './body';
import { fitForm, lobeMisses, outlineMisses } from './fit-form';
import { ballRegion, beyondWallMm } from './lesion';

const CENTRE: Vec3 = [1, -2, 3];
const ball = (radiusMm: number) => ({
  centre: CENTRE,
  form: formThrough(CENTRE, wallOf(ballRegion({ centre: CENTRE, radiusMm }))),
});
const { logRadii } = ball(4).form;
const lobed = centred({ centre: CENTRE, form: { logRadii: logRadii.with(6, 0.1).with(12, 0.08) } });

test('the harmonics are orthonormal', () => {
  const all = evenDirections(4000).map((direction) => harmonicsAt(direction));
  for (let i = 0; i < HARMONICS; i++)
    for (let j = 0; j <= i; j++)
      expect(meanOf(all.map((each) => each[i] * each[j]))).toBeCloseTo(Number(i === j), 2);
});

test.each([1, 2.5])(
  'a ball that is cut %f mm under its centre has a cap’s volume and neck',
  (belowMm) => {
    const cap = centred({
      centre: CENTRE,
      form: { logRadii, base: { normal: [0.6, 0, 0.8], belowMm } },
    });
    const heightMm = 4 + belowMm;
    expect(volumeMm3Of(cap) / (Math.PI * heightMm ** 2 * (4 - heightMm / 3))).toBeCloseTo(1, 1.7);
    expect(longestAmong(cutOf(cap, cap.form.base))).toBeCloseTo(
      2 * Math.sqrt(16 - belowMm ** 2),
      1,
    );
  },
);

test('the surface and the volume have a lobed wall, and not its ellipsoid’s', () => {
  const vessels = {
    tree: { nodes: [] },
    regions: [{ ...lobed, filledShare: 1, arrivalS: null }],
    planes: [],
  };
  const { positions } = meshOf(vessels);
  const corners = Array.from({ length: positions.length / 3 }, (_, at) => [
    ...positions.subarray(3 * at, 3 * at + 3),
  ]);
  const worstMm = (body) =>
    Math.max(...corners.map((corner) => Math.abs(beyondWallMm(body, corner))));
  expect([worstMm(lobed) < 0.1, worstMm({ ...lobed, form: undefined }) > 0.4]).toEqual([
    true,
    true,
  ]);
  const { values, voxelMm } = lumenVolume(vessels);
  expect(
    (values.reduce((sum, share) => sum + share) * voxelMm ** 3) / volumeMm3Of(lobed),
  ).toBeCloseTo(1, 1.5);
});

test('two outlines give back a lobed body', () => {
  const outlines = [viewAt(0), viewAt(90)].map((view) =>
    outlineMisses(
      view,
      rimOf(lobed, view.source).map((point) => project(view, point)),
      0.05,
    ),
  );
  const found = centred(fitForm(ball(3), [lobeMisses(), ...outlines]));
  expect(distance(found.centre, lobed.centre)).toBeLessThan(0.15);
  expect(
    Math.max(...wallOf(lobed).map((point) => Math.abs(beyondWallMm(found, point)))),
  ).toBeLessThan(0.3);
});
