import { distance, type Vec3 } from '../../geometry';
import { avmTree } from '../../phantom/avm-tree';
import { meanRadiusMm, type VesselTree } from '../../vessel';
import { findSuspects, lesionsAmong } from './lesions';
import { CONCENTRATION, fieldOf, fork, INLET } from './testing/scene';

const inlet = { position: INLET, iodinePerMm: 1, arrivalS: 1, radiusMm: 1.8, chance: 1 };
const findLesions = (field, concentration, ...tree) =>
  lesionsAmong(findSuspects(field, concentration), ...tree);

/** A segment of 4/3 of its radius has the volume of the ball that `fieldOf` scatters it through. */
function sac([x, y, z]: Vec3, radiusMm: number): VesselTree {
  const node = { radiusMm, type: 0, arrivalS: 1.5, confidence: 1 };
  return {
    nodes: [
      { ...node, position: [x, y, z - (4 / 3) * radiusMm], parent: -1 },
      { ...node, position: [x, y, z], parent: 0 },
    ],
  };
}

test('a trunk and its fork are no lesion', () => {
  expect(findLesions(fieldOf([fork()]), CONCENTRATION, inlet)).toEqual([]);
});

test('a sac beside the trunk is found once, with its size', () => {
  const centre: Vec3 = [7.5, -1, -16];
  const [lesion, ...others] = findLesions(
    fieldOf([fork(), sac(centre, 4.5)]),
    CONCENTRATION,
    inlet,
  );
  expect(others).toEqual([]);
  expect(distance(lesion.centre, centre)).toBeLessThan(0.7);
  for (const halfMm of lesion.halfLengthsMm) expect(Math.abs(halfMm - 4.5)).toBeLessThan(1.1);
  expect(lesion.filledShare).toBe(1);
});

test.each([1, 2])('the tangle of seed %d is one region, partly filled, with its size', (seed) => {
  const { nodes, tangle, malformation } = avmTree(seed);
  const start = { ...inlet, position: nodes[0].position };
  // The vein's blunt end would pass for a sac, were the vein not known.
  const vein = malformation.vein.map((at) => ({
    ...inlet,
    position: nodes[at].position,
    radiusMm: nodes[at].radiusMm,
  }));
  const [lesion, ...others] = findLesions(fieldOf([{ nodes }, tangle]), CONCENTRATION, start, [
    vein,
  ]);
  expect(others).toEqual([]);
  expect(distance(lesion.centre, malformation.nidus.centre)).toBeLessThan(2);
  expect(Math.abs(meanRadiusMm(lesion) - meanRadiusMm(malformation.nidus))).toBeLessThan(1.5);
  expect(lesion.filledShare).toBeLessThan(0.4);
});
