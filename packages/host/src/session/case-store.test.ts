import { createCase, formatCase, parseCase, type Case } from '@vessel3d/core/case';
import { DEFAULT_RECONSTRUCTION } from '@vessel3d/core/methods';
import {
  afterEdit,
  afterRedo,
  afterUndo,
  createCaseStore,
  hasUnsavedWork,
  isResultOutdated,
  toCase,
} from './case-store';
import { inheritRuns } from './run-work';
import { successorsFirst } from './saved-cases';
import { annotationOf, viewOf, withAnnotation, withLines, withView, workOf } from './work';

const blank = (...ids: string[]) =>
  createCase('1.2', ids.map((id) => ({ id, rows: 8, columns: 8, start: null })) as never, true);
const points = [0, 5].map((x) => ({ x, y: 1, radiusPx: 1, arrivalS: null }));
const drawn = (work, runId = 'a') =>
  withLines(work, runId, () => [{ id: 'l', origin: 'traced', points }]);
const report = {
  version: 1 as const,
  method: 'likelihood',
  warnings: [],
  calibration: {},
  timingsMs: {},
  views: [],
};
const reconstructed: Case = {
  ...blank('a', 'b'),
  result: { settings: DEFAULT_RECONSTRUCTION, report, volumeUid: '1.3' },
};

test('undoing an edit makes the work saved and its result current again', () => {
  const store = createCaseStore(reconstructed, true);
  const standing = () => [hasUnsavedWork(store.getState()), isResultOutdated(store.getState())];
  expect(standing()).toEqual([false, false]);
  store.setState((state) => afterEdit(state, drawn(state.work)));
  expect(standing()).toEqual([true, true]);
  store.setState(afterUndo);
  expect(standing()).toEqual([false, false]);
  store.setState(afterRedo);
  expect(annotationOf(store.getState().work, 'a').lines).toHaveLength(1);
});

test('an edit after an undo leaves nothing to redo', () => {
  const store = createCaseStore(blank('a', 'b'), true);
  store.setState((state) => afterEdit(state, drawn(state.work)));
  store.setState(afterUndo);
  store.setState((state) => afterEdit(state, drawn(state.work, 'b')));
  store.setState(afterRedo);
  expect(store.getState().work.annotation.views.map((view) => view.lines.length)).toEqual([0, 1]);
});

test('a region is unsaved work, but does not outdate the result', () => {
  const store = createCaseStore(reconstructed, true);
  const regions = [{ id: 'r', name: 'R', centre: { x: 1, y: 1 }, radiusPx: 2 }];
  store.setState((state) => afterEdit(state, withAnnotation(state.work, 'a', { regions })));
  expect([hasUnsavedWork(store.getState()), isResultOutdated(store.getState())]).toEqual([
    true,
    false,
  ]);
});

test('an outdated result is still outdated after saving and reopening', () => {
  const store = createCaseStore(reconstructed, true);
  store.setState((state) => afterEdit(state, drawn(state.work)));
  const reopened = parseCase(formatCase(toCase('1.2', store.getState())), 'case');
  expect(isResultOutdated(createCaseStore(reopened, true).getState())).toBe(true);
});

test('an outdated volume is not saved, and the case goes on naming the one in the study', () => {
  const store = createCaseStore(reconstructed, true);
  store.setState(({ result, work }) => ({
    result: { ...result, volumeUid: '1.4', basis: work, unsaved: {} as never },
  }));
  expect(toCase('1.2', store.getState()).result?.volumeUid).toBe('1.4');
  store.setState((state) =>
    afterEdit(state, withView(state.work, 'b', { geometry: { orientation: ['A', 'F'] } })),
  );
  expect(toCase('1.2', store.getState()).result).toMatchObject({
    volumeUid: '1.3',
    outdated: true,
  });
});

test('a run keeps its lines and geometry with another partner, which gets none of them', () => {
  const earlier = withView(drawn(drawn(workOf(blank('a', 'b'))), 'b'), 'a', {
    geometry: { primaryAngleDeg: 30 },
  });
  const work = inheritRuns(workOf(blank('c', 'a')), [earlier]);
  expect(work.annotation.views.map(({ runId, lines }) => [runId, lines.length])).toEqual([
    ['c', 0],
    ['a', 1],
  ]);
  expect([viewOf(work, 'a').geometry, viewOf(work, 'c').geometry]).toEqual([
    { primaryAngleDeg: 30 },
    {},
  ]);
});

test('a later save wins even when its workstation had an earlier clock', () => {
  const save = (uid: string, previousSaveUid: string | null) => ({
    uid,
    case: { ...blank('a', 'b'), previousSaveUid },
  });
  expect(
    successorsFirst([save('first', null), save('third', 'second'), save('second', 'first')])[0].uid,
  ).toBe('third');
});
