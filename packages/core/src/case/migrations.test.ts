import { withMigratedReport } from './migrations';
import type { Case } from './case';

const POOR_FIT = 'a: the result accounts for only 9 % of its contrast; check the geometry';

function migrated(method: string, warnings: string[], origin = 'detected') {
  const annotation = { views: [{ lines: [{ origin }] }] };
  const saved = { annotation, result: { report: { method, warnings } } } as unknown as Case;
  return withMigratedReport(saved).result.report;
}

test('a volume of a few vessels that were traced by hand is a part, and a poor detected one is not', () => {
  expect(migrated('likelihood', [POOR_FIT], 'traced')).toMatchObject({
    isPartial: true,
    warnings: [],
  });
  expect(migrated('likelihood', [POOR_FIT]).isPartial).toBeUndefined();
  expect(migrated('flow', [POOR_FIT], 'traced').isPartial).toBeUndefined();
});

test('a guessed orientation becomes a doubt about the side', () => {
  const { sideDoubt } = migrated('flow', ['a: the patient orientation is estimated as L\\F']);
  expect(sideDoubt).toMatchObject({ isAnswered: false });
});
