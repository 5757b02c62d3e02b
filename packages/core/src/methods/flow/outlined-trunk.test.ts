import type { ImageFit } from './fit/image-fit';
import { withOutlinedTrunk } from './outlined-trunk';
import type { Bead } from './strand';

const fit = { scales: { stepMm: 1 }, isHidden: () => false } as unknown as ImageFit;

const strandAt = (x: number, arrivalS: number): Bead[] =>
  Array.from({ length: 20 }, (_, z) => ({
    position: [x, 0, z],
    radiusMm: 2,
    iodinePerMm: 1,
    arrivalS,
    chance: 0.9,
  }));

const strands = [strandAt(0, 1), strandAt(20, 1.2), strandAt(40, 2)];
const outlineOf = (strand: Bead[]) => strand.map((bead) => ({ ...bead, confidence: 0.9 }));

test('the widest vessel becomes the trunk if it fills early', () => {
  const [trunk, ...others] = withOutlinedTrunk(strands, outlineOf(strands[0]), fit);
  expect(trunk.every(({ isOutlined, position }) => isOutlined && position[0] === 0)).toBe(true);
  expect(others).toEqual(strands.slice(1));
});

test("and not if it fills last, as a shunt's vein does", () => {
  expect(withOutlinedTrunk(strands, outlineOf(strands[2]), fit)).toEqual(strands);
});
