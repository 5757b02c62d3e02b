import { circleIn, comparedIds, createCase, formatCase, parseCase } from '@vessel3d/core/case';
import { obstacleToReconstruction } from '@vessel3d/core/pipeline';
import { withAlignment, withComparison, withoutComparison } from './compared';

const runs = ['a', 'b'].map((id) => ({ id, rows: 64, columns: 64, start: null })) as never;
const blank = createCase('1.2', runs, false);
const circle = { centre: { x: 10, y: 20 }, radiusPx: 3 };
const alignment = {
  toAfter: [0, 2, -2, 0, 60, 1],
  shared: 'vessels',
  inlets: [circle, circle],
  clocks: 'aligned',
} as never;
const aligned = withAlignment(withComparison(blank, 'b'), alignment, [-1, -2]);
const startsS = (work) => work.acquisitions[0].views.map((view) => view.startS);

test('a circle goes to the other run and back, whichever run the case lists first', () => {
  const twin = { centre: { x: 20, y: 21 }, radiusPx: 6 };
  expect([comparedIds(aligned), startsS(aligned)]).toEqual([
    ['b', 'a'],
    [-2, -1],
  ]);
  expect(circleIn(aligned, 'a', { ...circle, runId: 'b' })).toEqual(twin);
  expect(circleIn(aligned, 'b', { ...twin, runId: 'a' })).toEqual(circle);
});

test('ending the comparison parts the clocks and the regions', () => {
  const ended = withoutComparison(aligned, runs);
  expect([comparedIds(ended), startsS(ended)]).toEqual([null, [0, 0]]);
  expect(circleIn(ended, 'a', { ...circle, runId: 'b' })).toBeNull();
});

test('comparing two runs and ending it leaves their settings as they were', () => {
  const together = [10.25, 10.5].map((secondsOfDay, plane) => ({
    ...(runs[plane] as object),
    start: { day: null, secondsOfDay },
  })) as never;
  const pair = createCase('1.2', together, false);
  expect([pair.acquisitions[0].timing, startsS(pair)]).toEqual(['simultaneous', [0, 0.25]]);
  const compared = withAlignment(withComparison(pair, 'b'), alignment, [-1, -2]);
  expect(withoutComparison(compared, together)).toEqual(pair);
});

test('a saved comparison is unchanged by aligning it again, and is not reconstructed', () => {
  const reopened = parseCase(formatCase(aligned), 'case');
  expect(withAlignment(reopened, alignment, [-1, -2])).toBe(reopened);
  expect(withAlignment(reopened, alignment, [-1, -3])).not.toBe(reopened);
  expect(obstacleToReconstruction(reopened, runs, 'flow')).toMatch(/^Before and after/);
});

test('a saved mapping without an inverse is refused', () => {
  const damaged = formatCase(aligned).replace('[0,2,-2,0', '[0,0,-2,0');
  expect(() => parseCase(damaged, 'case')).toThrow(/no inverse/);
});
