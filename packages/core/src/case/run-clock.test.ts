import { runClock } from './run-clock';

const TIMED = { timesS: [0, 0.25] };
/** The planes fired together, but the header's clock ticked between them. */
const views = [
  { runId: 'a', startS: 1 },
  { runId: 'b', startS: 0 },
];
const tree = {
  model: {
    planes: [
      { runId: 'a', startS: 0 },
      { runId: 'b', startS: 0.04 },
    ],
  },
};

function clocks(acquisition: object, result: object | null, runs = [TIMED, TIMED]) {
  const saved = { acquisitions: [{ views, ...acquisition }], result } as never;
  const [a, b] = views.map(({ runId }, plane) => runClock(saved, runId, runs[plane]));
  return { startsS: [a.startS, b.startS], isShared: a.clockId === b.clockId };
}

test.each([
  ['the header before any result', null, [1, 0]],
  ["a tree's planes", tree, [0, 0.04]],
  ['an outdated tree', { ...tree, outdated: true }, [0, 0.04]],
  ["a volume's report", { report: { calibration: { planes: [{ delayS: 1.04 }] } } }, [0, 0.04]],
  ['the header if nothing was calibrated', { report: { calibration: {} } }, [0, -1]],
])('one injection takes its starts from %s', (_, result, startsS) => {
  expect(clocks({ timing: 'simultaneous' }, result)).toEqual({
    startsS: startsS.map((startS) => expect.closeTo(startS, 6)),
    isShared: true,
  });
});

test('separate injections each count from their own first frame, whatever was calibrated', () => {
  expect(clocks({ timing: 'separate' }, tree)).toEqual({ startsS: [0, 0], isShared: false });
});

test('an assumed frontal and lateral are one injection', () => {
  expect(clocks({ timing: 'separate', assumedLateralFaces: 'left' }, tree)).toEqual({
    startsS: [0, 0.04],
    isShared: true,
  });
});

test.each([
  ['aligned', [1, 0], true],
  ['rough', [1, 0], true],
  ['apart', [0, 0], false],
])('compared runs that are %s', (state, startsS, isShared) => {
  const comparison = { beforeRunId: 'a', alignment: { clocks: state } };
  expect(clocks({ timing: 'separate', comparison }, tree)).toEqual({ startsS, isShared });
});

test('a run without timing has no seconds, and shares no clock', () => {
  expect(clocks({ timing: 'simultaneous' }, null, [TIMED, { timesS: null }]).isShared).toBe(false);
  const saved = { acquisitions: [{ views }], result: null } as never;
  expect(runClock(saved, 'a', { timesS: null }).hasSeconds).toBe(false);
});

test("two acquisitions' clocks are unrelated", () => {
  const acquisitions = views.map((view) => ({ timing: 'simultaneous', views: [view] }));
  const [a, b] = views.map(({ runId }) =>
    runClock({ acquisitions, result: null } as never, runId, TIMED),
  );
  expect(a.clockId).not.toBe(b.clockId);
});
