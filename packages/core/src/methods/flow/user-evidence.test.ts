import type { Vec3 } from '../../geometry';
import { fork, LEFT_TIP, lineAlong, nearestNode, planesOf, wayBack } from './testing/scene';
import { TracedLines } from './user-evidence';

const truth = fork();
const planes = planesOf([truth], { frameCount: 1 });
const beadNear = (place: Vec3) => ({
  ...nearestNode(truth, place),
  iodinePerMm: 1,
  arrivalS: 1,
  chance: 0.2,
});
const [onLeft, furtherLeft, onRight] = [
  beadNear([12, 4, 6]),
  beadNear([15, 6, 10]),
  beadNear([-8, -9, 8]),
];

const leftBranchAs = (...origins: ('traced' | 'detected')[]) =>
  new TracedLines(
    planes.map((plane, at) => ({
      ...plane,
      lines: [lineAlong(wayBack(truth, LEFT_TIP).nodes, plane.view, origins[at])],
    })),
  );

test('each view in which a bead is traced raises its odds fivefold', () => {
  expect(leftBranchAs('detected', 'detected').claimOf(onLeft)).toBeCloseTo(0.2);
  expect(leftBranchAs('traced', 'detected').claimOf(onLeft)).toBeCloseTo(5 / 9);
  expect(leftBranchAs('traced', 'traced').claimOf(onLeft)).toBeCloseTo(25 / 29);
  expect(leftBranchAs('traced', 'traced').claimOf(onRight)).toBeCloseTo(0.2);
});

test('a link gains only along a traced line', () => {
  const traced = leftBranchAs('traced', 'traced');
  expect(traced.linkChance(0.2, onLeft, furtherLeft)).toBeCloseTo(25 / 29);
  expect(traced.linkChance(0.2, onLeft, onRight)).toBeCloseTo(0.2);
});
