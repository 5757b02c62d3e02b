import type { CArmGeometry, KnownGeometry } from '../../geometry';
import type { RunDescription } from '../../run';

export function fromHeader(geometry: CArmGeometry): KnownGeometry {
  return Object.fromEntries(
    Object.entries(geometry).map(([field, value]) => [field, { value, from: 'header' }]),
  );
}

export function describedRun(id: string, changes: Partial<RunDescription> = {}): RunDescription {
  return {
    id,
    name: `${id}.dcm`,
    rows: 64,
    columns: 48,
    frameCount: 2,
    timesS: null,
    start: null,
    geometry: {},
    roll: null,
    intensity: { scale: 'log', inverted: false, bitsStored: 12, toLinear: null },
    mask: null,
    statedSubtracted: false,
    problems: [],
    ...changes,
  };
}
