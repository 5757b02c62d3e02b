import { createCase } from '@vessel3d/core/case';
import { clearDrafts, expireDrafts, readDrafts } from '../drafts';
import { createCaseStore } from './case-store';
import { adoptDraft, claimDraft, peekAtDrafts, updateDraft } from './drafts';
import { runsWith } from './testing/runs';

const mockStored = new Map<string, unknown>();
jest.mock('idb-keyval', () => ({
  createStore: () => undefined,
  entries: async () => [...mockStored].map(([key, value]) => [JSON.parse(key), value]),
  setMany: async (all) => all.forEach(([key, value]) => mockStored.set(JSON.stringify(key), value)),
  delMany: async (keys) => keys.forEach((key) => mockStored.delete(JSON.stringify(key))),
}));
beforeEach(() => mockStored.clear());
afterEach(() => jest.restoreAllMocks());

const runs = runsWith();
const work = createCase(
  '1.9',
  runs.map((run) => run.description),
  true,
);
const keep = (on = runs) => updateDraft(on, createCaseStore(work, false).getState());
const DAY_MS = 86_400_000;
const startMs = Date.now();
const onDay = (day: number) => jest.spyOn(Date, 'now').mockReturnValue(startMs + day * DAY_MS);

test('a draft comes back on its runs, in either order and however their numbers are written', async () => {
  await keep(runsWith({ DistanceSourceToDetector: '1150.0' }));
  const again = runsWith({ DistanceSourceToDetector: 1150 }).toReversed();
  expect((await claimDraft(again)).draft).toEqual(work);
});

test.each([
  { PatientID: 'P2' },
  { PatientName: 'Other' },
  { IssuerOfPatientID: 'Elsewhere' },
  { AcquisitionTime: '0102' },
  { PositionerPrimaryAngle: 1.7 },
])('runs with the same UIDs and %j neither get a draft nor overwrite it', async (other) => {
  await keep();
  const strangers = runsWith(other);
  expect(await claimDraft(strangers)).toEqual({ notice: expect.stringMatching(/another patient/) });
  expect(await peekAtDrafts(strangers)).toEqual([]);
  await keep(strangers);
  expect(await readDrafts()).toHaveLength(2);
  expect((await claimDraft(runs)).draft).toEqual(work);
});

test("on the user's word, a draft follows a corrected name", async () => {
  await keep();
  const renamed = runsWith({ PatientName: 'Corrected' });
  await adoptDraft(renamed, (await readDrafts())[0]);
  expect((await claimDraft(renamed)).draft).toEqual(work);
  expect(await readDrafts()).toHaveLength(1);
});

describe('a draft in the first format', () => {
  beforeEach(() =>
    mockStored.set(JSON.stringify(['closed tab', '1.9', '1.1', '1.2']), {
      keptAtMs: startMs - 400 * DAY_MS,
      json: JSON.stringify({ ...work, version: 1 }),
    }),
  );

  test('opens whole however old it is, and from then on only for that patient', async () => {
    await expireDrafts({});
    expect((await claimDraft(runs)).draft).toEqual(work);
    expect((await claimDraft(runsWith({ PatientID: 'P2' }))).draft).toBeUndefined();
    expect(await readDrafts()).toHaveLength(1);
  });

  test.each([{ StudyInstanceUID: '2.9' }, { Rows: 77 }])('is left alone by %j', async (other) => {
    expect((await claimDraft(runsWith(other))).draft).toBeUndefined();
    expect((await claimDraft(runs)).draft).toEqual(work);
  });

  test('expires a lifetime after it was first seen', async () => {
    onDay(0);
    await expireDrafts({});
    onDay(30);
    await expireDrafts({});
    expect(await readDrafts()).toEqual([]);
  });
});

test.each([
  [undefined, 29.9, 1],
  [undefined, 30, 0],
  [0.5, 0.6, 0],
  [0, 0, 0],
  [Infinity, 9999, 1],
  ['7 days', 9999, 1],
  [-1, 9999, 1],
])('with draftDays %p, after %p days %p is left', async (draftDays, day, count) => {
  onDay(0);
  await keep();
  onDay(day);
  await expireDrafts({ draftDays });
  expect(await readDrafts()).toHaveLength(count);
});

test('opening a draft renews it, and clearing leaves none', async () => {
  onDay(0);
  await keep();
  onDay(20);
  await claimDraft(runs);
  onDay(45);
  await expireDrafts({});
  expect([await clearDrafts(), await readDrafts()]).toEqual([1, []]);
});
