import { createCase, type Report } from '@vessel3d/core/case';
import { createView, type Vec3 } from '@vessel3d/core/geometry';
import { pack } from '@vessel3d/core/image';
import { DEFAULT_RECONSTRUCTION } from '@vessel3d/core/methods';
import { flowMap, type SubtractedRun } from '@vessel3d/core/run';
import { VESSEL_TYPE, type VesselModel, type VesselNode } from '@vessel3d/core/vessel';
import { describeRun, type Dataset } from '../read';
import type { ResultToSave } from '../write';
import { bareRun } from './datasets';

/** Off the origin and unlike along each axis, so that any flip, swap or shift shows. */
export const PLACES = {
  inlet: [3, 5, -9],
  fork: [3, 5, 1],
  arteryTip: [17, 8, 4],
  veinTip: [1, -4, 6],
  doubtfulTip: [-3, 9, 13],
  region: [12, -1, -5],
} as const satisfies Record<string, Vec3>;
export const RADIUS_MM = 1;

function smallModel(runIds: string[]): VesselModel {
  const node = (
    position: Vec3,
    parent: number,
    arrivalS: number,
    more: Partial<VesselNode> = {},
  ) => ({
    position,
    parent,
    arrivalS,
    radiusMm: RADIUS_MM,
    type: 0,
    confidence: 1,
    ...more,
  });
  const view = createView(
    {
      primaryAngleDeg: 0,
      secondaryAngleDeg: 0,
      sourceToDetectorMm: 1200,
      sourceToIsocentreMm: 800,
      pixelSpacingMm: [1, 1],
      orientation: ['L', 'F'],
    },
    { rows: 33, columns: 47 },
  );
  return {
    tree: {
      nodes: [
        node(PLACES.inlet, -1, -0.5),
        node(PLACES.fork, 0, -0.25),
        node(PLACES.arteryTip, 1, 1.5),
        node(PLACES.veinTip, 1, 4.25, { type: VESSEL_TYPE.vein }),
        node(PLACES.doubtfulTip, 1, 1.75, { confidence: 0.5 }),
      ],
    },
    regions: [
      {
        centre: PLACES.region,
        axes: [
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
        halfLengthsMm: [2, 2, 2],
        filledShare: 1,
        arrivalS: 2,
      },
    ],
    planes: runIds.map((runId) => ({ runId, view, startS: 0 })),
  };
}

/** A bolus in three upright bands, later toward higher rows. */
function bands(hasBolus: boolean): SubtractedRun {
  const [rows, columns] = [33, 47];
  const timesS = Array.from({ length: 12 }, (_, frame) => frame / 2);
  const frames = timesS.map((timeS) =>
    new Float32Array(rows * columns).map((_, at) =>
      (at % columns) % 16 > 12 ? Math.exp(-((timeS - 2 - at / columns / rows) ** 2)) : 0,
    ),
  );
  const known = { maskFrames: [0], shifts: [], noise: 0.001, fullestFrame: 5, warnings: [] };
  return {
    rows,
    columns,
    timesS,
    frames: frames.map((values) => pack({ rows, columns, values })),
    hasBolus,
    kind: 'masked',
    ...known,
  };
}

export function smallResult({
  header = {} as Dataset,
  report = {} as Partial<Report>,
  hasBolus = true,
} = {}): ResultToSave & { model: VesselModel } {
  const sources = [bareRun(header), bareRun({ ...header, SOPInstanceUID: '1.2.3.2' })];
  const runs = sources.map((source) => describeRun(source, 'run'));
  const subtracted = bands(hasBolus);
  const plain = { method: 'flow', warnings: [], calibration: {}, timingsMs: {}, views: [] };
  return {
    case: {
      ...createCase('1.2.3', runs, true),
      result: { settings: DEFAULT_RECONSTRUCTION, report: { version: 1, ...plain, ...report } },
    },
    model: smallModel(runs.map(({ id }) => id)),
    sources,
    analyse: ({ runId }) => ({
      run: { description: runs[runs.findIndex(({ id }) => id === runId)], frames: [] },
      subtracted,
      arrivalMap: (arrival) => flowMap(subtracted, 'arrivalS', arrival),
    }),
  };
}
