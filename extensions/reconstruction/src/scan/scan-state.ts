import { messageOf } from '@vessel3d/core/basics';
import type { Case } from '@vessel3d/core/case';
import {
  inTurn,
  inverseOf,
  movedBy,
  shiftBy,
  toRadians,
  turnAbout,
  type Motion,
  type Vec3,
} from '@vessel3d/core/geometry';
import { meanOver } from '@vessel3d/core/math';
import type { DisplaySet } from '@vessel3d/host/ohif';
import { createStore, openScan, perCase, type OpenCase } from '@vessel3d/host/session';
import { addHiddenVolume } from '../result/derived-volume';

export type NamedScan = NonNullable<Case['scan']>;

export interface LoadedScan extends Omit<NamedScan, 'byHand'> {
  title: string;
  /** In the scan's LPS. */
  courses: Vec3[][];
  slices: DisplaySet;
}

export const NO_NUDGES = [0, 0, 0, 0, 0, 0];

/** The scan on screen, which is the case's only once it has been registered. None of this is saved. */
export interface ScanState {
  loaded: LoadedScan | null;
  /** Why the case's scan could not be loaded. */
  problem: string | null;
  /** The user's moves that are not applied yet: along the patient's axes in mm, and then about them in degrees. */
  nudges: readonly number[];
  showsVessels: boolean;
  showsSlices: boolean;
  showsOffScan: boolean;
}

export const scanOf = perCase(() =>
  createStore<ScanState>(() => ({
    loaded: null,
    problem: null,
    nudges: NO_NUDGES,
    showsVessels: false,
    showsSlices: false,
    showsOffScan: false,
  })),
);

const loadsOf = perCase(() => new Map<string, Promise<LoadedScan>>());

/** Once for each scan, unless it fails. */
export async function loadScanOf(
  open: OpenCase,
  { studyUid, seriesUid }: NamedScan,
): Promise<void> {
  const loads = loadsOf(open);
  const loading =
    loads.get(seriesUid) ??
    openScan(open, { studyUid, seriesUid }).then(({ title, courses, upright }) => {
      const slices = addHiddenVolume(open, upright);
      return { studyUid, seriesUid, title, courses, slices };
    });
  loads.set(seriesUid, loading);
  loading.catch(() => loads.delete(seriesUid));
  scanOf(open).setState({ loaded: await loading, problem: null });
}

/** Keeps the case's scan on screen, also after a reopening or an undo. */
export function followScan(open: OpenCase): void {
  function load(scan: NamedScan | undefined): void {
    scanOf(open).setState({ nudges: NO_NUDGES, problem: null, ...(!scan && { loaded: null }) });
    if (!scan) return;
    loadScanOf(open, scan).catch((error: unknown) =>
      scanOf(open).setState({ loaded: null, problem: messageOf(error) }),
    );
  }
  open.watch(open.store, ({ work }, before) => work.scan !== before.work.scan && load(work.scan));
  load(open.work.scan);
}

/** The registration of the scan on screen, if the result has one. */
export function fitOf(open: OpenCase): NonNullable<Case['result']>['report']['scan'] {
  const { result } = open.store.getState();
  const { loaded } = scanOf(open).getState();
  const isOwn = !loaded || loaded.seriesUid === (result?.basis ?? open.work).scan?.seriesUid;
  return isOwn ? result?.report.scan : undefined;
}

/** From the runs' frame to the scan's, with the user's moves. Without a fit, its middle starts at the isocentre. */
export function poseOf(open: OpenCase, { courses }: LoadedScan): Motion {
  const [x, y, z, ...turnsDeg] = scanOf(open).getState().nudges;
  const [a, b, c] = turnsDeg.map(toRadians);
  const points = courses.flat();
  const [mx, my, mz] = [0, 1, 2].map((axis) => meanOver(points, (point) => point[axis]));
  const toRuns = inverseOf(fitOf(open)?.toScan ?? shiftBy([mx, my, mz]));
  const middle = movedBy(toRuns, [mx, my, mz]);
  return inverseOf(inTurn(toRuns, turnAbout(middle, [a, b, c]), shiftBy([x, y, z])));
}
