import { viewAt } from '../../projector/testing/models';
import type { VesselNode } from '../../vessel';
import { mayTradeDepths } from './rivals';

const views = [viewAt(0), viewAt(90)];

/** Rises for 20 mm, and crosses x = 0 halfway. */
const artery = (slope: number, y: number, more: Partial<VesselNode> = {}, x = 0): VesselNode[] =>
  Array.from({ length: 41 }, (_, at) => ({
    position: [x + slope * (at / 2 - 10), y, at / 2 - 10],
    radiusMm: 1,
    parent: at - 1,
    type: 0,
    arrivalS: 1,
    confidence: 1,
    ...more,
  }));

test('two like arteries that cross in the frontal may have traded their depths', () => {
  expect(mayTradeDepths(artery(0.4, -5), artery(-0.4, 5), views)).toBe(true);
});

test.each([
  ['fills later', artery(-0.4, 5, { arrivalS: 1.1 })],
  ['is thinner', artery(-0.4, 5, { radiusMm: 0.6 })],
  ['never overlaps it', artery(-0.4, 5, {}, 15)],
])('an artery is not taken for one that %s', (_, other) => {
  expect(mayTradeDepths(artery(0.4, -5), other, views)).toBe(false);
});
