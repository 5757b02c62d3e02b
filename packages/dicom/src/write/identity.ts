import { sortKeys } from '@vessel3d/core/basics';
import type { Report } from '@vessel3d/core/case';
import { isUnscaled } from '@vessel3d/core/findings';
import { formatSwc, type VesselModel } from '@vessel3d/core/vessel';
import { identify, type Dataset } from '../read';
import { patientOf } from '../read/identity';
import { createUid, hashUid } from './uid';

export interface Identity {
  seriesUid: string;
  sopInstanceUid: string;
}

export interface SpatialIdentity extends Identity {
  frameOfReferenceUid: string;
}

/** Raise it whenever the same result would be written differently, or one UID would name two objects. */
const WRITER_REVISION = 6;
/** Browsers differ in a float's last digits, which must not make a new version. */
const STEPS_PER_UNIT = 1e5;

export function randomIdentity(): SpatialIdentity {
  return { frameOfReferenceUid: createUid(), seriesUid: createUid(), sopInstanceUid: createUid() };
}

/** The same UIDs for the same plain data, in whatever order its keys were set. */
export function identityOf(...content: unknown[]): Identity {
  const seed = uidOf(content);
  return { seriesUid: uidOf(seed, 'series'), sopInstanceUid: uidOf(seed, 'instance') };
}

export function uidOf(...content: unknown[]): string {
  const canonical = (key: string, value: unknown): unknown =>
    typeof value === 'number' ? Math.round(STEPS_PER_UNIT * value) : sortKeys(key, value);
  return hashUid(JSON.stringify([WRITER_REVISION, content], canonical));
}

/** Whose runs these are, in any order. An anonymiser may give two patients the same UIDs, and the same ID. */
export function sourcesUid(sources: readonly Dataset[]): string {
  return uidOf(sources.map((source) => uidOf(identify(source), patientOf(source))).sort());
}

const shapes = new WeakMap<VesselModel, string>();

/** The tree counts to the precision of its SWC file, so a model that is stored as one keeps its UIDs. */
function shapeUid(model: VesselModel): string {
  const uid = shapes.get(model) ?? uidOf(formatSwc(model.tree), model.regions);
  shapes.set(model, uid);
  return uid;
}

interface Shown {
  model: VesselModel;
  sources: readonly Dataset[];
  report: Report;
}

/** For an object that shows this model, and whatever else `content` holds. */
export function spatialIdentity(
  { model, sources, report }: Shown,
  ...content: unknown[]
): SpatialIdentity {
  // The frame is where the runs were placed, so no correction to the tree changes it.
  const frame = uidOf(
    sourcesUid(sources),
    model.planes.map(({ view }) => view),
  );
  const shown = [shapeUid(model), report.method, isUnscaled(report)];
  return { frameOfReferenceUid: frame, ...identityOf(frame, shown, content) };
}

/** The UIDs that this model's volume has, whether or not it has been written. */
export function volumeIdentity(
  model: VesselModel,
  sources: readonly Dataset[],
  report: Report,
): SpatialIdentity {
  return spatialIdentity({ model, sources, report }, 'volume');
}
