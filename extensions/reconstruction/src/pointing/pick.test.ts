import { createView, project } from '@vessel3d/core/geometry';
import { pickNode } from './pick';

const view = createView(
  {
    primaryAngleDeg: 0,
    secondaryAngleDeg: 0,
    sourceToDetectorMm: 1e6,
    sourceToIsocentreMm: 1e6,
    pixelSpacingMm: [0.25, 0.25],
    orientation: ['L', 'F'],
  },
  { rows: 400, columns: 400 },
);
const node = (position, confidence = 1) => ({
  position,
  radiusMm: 1,
  parent: -1,
  type: 0,
  arrivalS: 0,
  confidence,
});
const tree = { nodes: [node([5, 30, 0]), node([5, -30, 0], 0.5), node([20, 0, 0])] };
const at = (position) => ({ view, pixel: project(view, position), reachPx: 4 });

test('of two vessels in line, the one in front is picked, unless it is hidden', () => {
  expect(pickNode(tree, at([5, 0, 0]), 0)).toBe(1);
  expect(pickNode(tree, at([5, 0, 0]), 0.8)).toBe(0);
});

test('the reach counts from the wall', () => {
  expect(pickNode(tree, at([21.9, 0, 0]), 0)).toBe(2);
  expect(pickNode(tree, at([22.1, 0, 0]), 0)).toBeNull();
});
