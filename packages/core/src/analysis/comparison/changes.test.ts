import { DEFAULT_ARRIVAL, measureCurve, onClock } from '../../run';
import { clockedBolus } from '../../run/testing/curves';
import { asymmetricTree } from '../../phantom/asymmetric-tree';
import { changeAgainst, changeAt, withSharedAreas } from './changes';
import { analysed, inject } from './testing/injections';

const place = [clockedBolus({ onsetS: 2 }), clockedBolus({ onsetS: 2.5, height: 0.5 })] as const;

test.each([
  ['aligned', { value: expect.closeTo(0.5), mark: '' }],
  ['rough', { value: expect.closeTo(0.5), mark: '≈' }],
  ['apart', { value: null, mark: '' }],
] as const)('a change is after less before, with clocks that are %s', (clocks, arrivalS) => {
  expect(changeAt(place, clocks).change).toMatchObject({
    arrivalS,
    peak: { value: expect.closeTo(-0.5), mark: '' },
  });
});

test('a place that one run does not show has no change', () => {
  const { change } = changeAt([null, place[1]], 'aligned');
  expect(Object.values(change).map(({ value }) => value)).toEqual(Array(6).fill(null));
});

test("each run's figures are against that run's reference", () => {
  const reference = [clockedBolus({ onsetS: 1 }), clockedBolus({ onsetS: 1.2 })] as const;
  const { sides, change } = changeAgainst(place, reference);
  expect([...sides, change].map(({ arrivalS }) => arrivalS.value)).toEqual(
    [1, 1.3, 0.3].map((timeS) => expect.closeTo(timeS)),
  );
});

test('a branch that is shut falls to nothing, and one that is opened rises from it', () => {
  const runs = [inject(), inject({ delayS: ([x]) => (x > 15 ? 100 : 0), seed: 2 })];
  const { position } = asymmetricTree().nodes.find((node) => node.position[0] > 40);
  const [open, shut] = runs.map((run) => {
    const disc = { centre: run.pixelOf(position), radiusPx: 2 };
    const measured = measureCurve(analysed(run).subtracted, disc, DEFAULT_ARRIVAL);
    return onClock(measured, { clockId: 'one', startS: 0 });
  });
  const { sides, change } = changeAt(withSharedAreas([open, shut]), 'aligned');
  expect(sides[0].peak.value).toBeGreaterThan(0);
  expect(sides[1].arrivalS.mark).toBe('unfilled');
  expect([change.peak, change.area]).toEqual(
    [sides[0].peak, sides[0].area].map(({ value }) => ({ value: -value, mark: '' })),
  );
  expect(changeAt([shut, open], 'aligned').change.peak.value).toBe(sides[0].peak.value);
});
