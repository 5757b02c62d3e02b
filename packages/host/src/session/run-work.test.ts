import { createCase } from '@vessel3d/core/case';
import { changedRunWork, inheritRuns, withRunWork } from './run-work';
import { annotationOf, viewOf, withAnnotation, withView, workOf } from './work';

const pair = (...ids: string[]) =>
  workOf(
    createCase('1', ids.map((id) => ({ id, rows: 9, columns: 9, start: null })) as never, true),
  );
const region = {
  id: 'region-1',
  name: 'A',
  centre: { x: 1, y: 1 },
  radiusPx: 2,
  isReference: true,
} as const;

test('only what an edit changed of a run is passed on', () => {
  const before = pair('a', 'b');
  const changes = changedRunWork(
    withView(before, 'b', { geometry: { primaryAngleDeg: 9 } }),
    before,
  );
  expect([...changes]).toEqual([['b', { geometry: { primaryAngleDeg: 9 } }]]);
  const other = withAnnotation(pair('c', 'b'), 'b', { regions: [region] });
  const shared = withRunWork(other, 'b', changes.get('b'));
  expect([viewOf(shared, 'b').geometry, annotationOf(shared, 'b').regions]).toEqual([
    { primaryAngleDeg: 9 },
    [region],
  ]);
});

test("a new pair has each run's latest work, with regions that can be told apart", () => {
  const known = [pair('a', 'x'), pair('y', 'b'), pair('a', 'z')].map((work, at) =>
    withAnnotation(work, 'aba'[at], { regions: [{ ...region, name: `From ${at}` }] }),
  );
  expect(
    inheritRuns(pair('a', 'b'), known).annotation.views.flatMap(({ regions }) => regions),
  ).toMatchObject([
    { id: 'region-1', name: 'From 0', isReference: true },
    { id: 'region-2', name: 'From 1', isReference: undefined },
  ]);
});
