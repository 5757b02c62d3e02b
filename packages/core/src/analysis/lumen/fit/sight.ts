import { DISC_EDGE_PX, discDepthMm, type Disc } from '../../../projector';
import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  pixelsPerMm,
  scale,
  subtract,
  type Camera,
  type Pixel,
  type Vec3,
} from '../../../geometry';
import type { Cylinder, SectionPlane } from './stations';

/** One view of a vessel, with iodine positive. */
export interface Picture {
  camera: Camera;
  /** A station may have its own blend of the frames. Pixels are counted row by row. */
  exposureAt(station: number): { valueAt(pixel: number): number; noise: number };
  /** The known vessels that may fall within so many pixels of a place. */
  discsNear?(centre: Pixel, reachPx: number): Disc[];
  /** Set for a view whose place is in doubt, as after the patient has moved. */
  mayBeShifted?: boolean;
  /** Its background has been taken away. */
  isBare?: boolean;
}

/** From a section's plane to a ray's offset and depth, row by row. */
export type RayMap = readonly [number, number, number, number];

/** The pixels of one view across one section. No pixel is interpolated, so their noise is free. */
export interface Sight {
  section: number;
  view: number;
  /** Square to the vessel and to the ray: the direction in which the offsets run. */
  across: Vec3;
  /** Of the angle between the vessel and the ray. */
  sine: number;
  /** How the offset grows with a pixel's column and row. */
  mmPerStep: Pixel;
  /** For the vessel and then, if it can be seen in section too, its branch. */
  rayMaps: RayMap[];
  offsetsMm: number[];
  values: number[];
  /** The other vessels' lumen along each pixel's ray. */
  clutterMm: number[];
  noise: number;
  /** Of the background's level, and of its slope over a mm. */
  backgroundSd: number;
}

/** Nearer to the ray than 20°, a profile mixes sections that lie several radii apart. */
const LEAST_SINE = 0.34;
/** The window holds a section twice as wide as high, and some background beyond it. */
const WINDOW = { radii: 1.6, marginPx: 4 };
/** A narrowing's guess may be far too small, so the widest guess within this many sections counts. */
const WINDOW_SECTIONS = 6;
const LEAST_PIXELS = 8;
/** What is left of a background that was taken away, as a share of the noise. */
const BARE_SHARE = 0.05;
/** A rough centerline that stays within the vessel for this many radii is the vessel itself. */
const OWN_RADII = 8;

export function sightsOf(stations: readonly SectionPlane[], pictures: readonly Picture[]): Sight[] {
  const stepMm = distance(stations[0].position, stations[1].position);
  return stations.flatMap((station, section) => {
    if (station.isGap) return [];
    const near = stations.slice(Math.max(0, section - WINDOW_SECTIONS), section + WINDOW_SECTIONS);
    const widest = { ...station, radiusMm: Math.max(...near.map(({ radiusMm }) => radiusMm)) };
    return pictures.flatMap((picture, view) => {
      const sight = look(widest, stepMm, picture, section);
      return sight ? [{ ...sight, section, view }] : [];
    });
  });
}

/** For a vessel square to the station's plane; null where the ray runs nearly along it. */
export function rayMapOf({ tangent, u, v }: SectionPlane, ray: Vec3): RayMap | null {
  const sine = length(cross(tangent, ray));
  if (sine < LEAST_SINE) return null;
  const across = scale(cross(tangent, ray), 1 / sine);
  return [dot(u, across), dot(v, across), dot(u, ray) / sine ** 2, dot(v, ray) / sine ** 2];
}

function look(
  station: SectionPlane,
  stepMm: number,
  picture: Picture,
  section: number,
): Omit<Sight, 'section' | 'view'> | null {
  const { camera } = picture;
  const { position, tangent, branch } = station;
  const ray = camera.rayAt(position);
  const sine = length(cross(tangent, ray));
  if (sine < LEAST_SINE) return null;
  const across = scale(cross(tangent, ray), 1 / sine);
  const along = cross(ray, across);
  const [a, b] = [across, along].map((direction) => pixelsPerMm(camera, position, direction));
  const determinant = a.x * b.y - a.y * b.x;
  const mmPerStep = { x: b.y / determinant, y: -b.x / determinant };

  const seen: Cylinder[] = [station];
  if (branch && Math.abs(dot(branch.tangent, along)) > LEAST_SINE) seen.push(branch);
  const ontoRays = (offset: Vec3, { tangent: axis }: Cylinder): Vec3 =>
    addScaled(offset, axis, -dot(offset, along) / dot(axis, along));
  const rayMaps = seen.map((vessel): RayMap => {
    const [u, v] = [station.u, station.v].map((axis) => ontoRays(axis, vessel));
    return [dot(u, across), dot(v, across), dot(u, ray), dot(v, ray)];
  });
  const edgesMm = seen.flatMap((vessel) => {
    const middleMm = dot(ontoRays(subtract(vessel.position, position), vessel), across);
    const reachMm = WINDOW.radii * vessel.radiusMm + WINDOW.marginPx / Math.hypot(a.x, a.y);
    return [middleMm - reachMm, middleMm + reachMm];
  });
  const [fromMm, toMm] = [Math.min(...edgesMm), Math.max(...edgesMm)];

  const centre = camera.project(position);
  const reachPx = Math.max(-fromMm, toMm) * Math.hypot(a.x, a.y) + 1;
  const halfMm = (stepMm * sine) / 2;
  const others = (picture.discsNear?.(centre, reachPx) ?? []).filter((disc) => {
    const alongMm = (a.x * (disc.y - centre.y) - a.y * (disc.x - centre.x)) / determinant;
    const meets = Math.abs(alongMm) < halfMm + disc.radiusMm * (1 + DISC_EDGE_PX / disc.radiusPx);
    return meets && !seen.some((vessel) => isPartOf(disc, vessel));
  });
  const exposure = picture.exposureAt(section);
  const [offsetsMm, values, clutterMm]: number[][] = [[], [], []];
  const [lastRow, lastColumn] = [
    Math.min(camera.rows - 1, centre.y + reachPx),
    Math.min(camera.columns - 1, centre.x + reachPx),
  ];
  for (let row = Math.max(0, Math.ceil(centre.y - reachPx)); row <= lastRow; row++) {
    // The strip is a pixel or two wide, so most of the row cannot lie in it.
    const [middle, half] = [
      centre.x + (a.x * (row - centre.y)) / a.y,
      Math.abs((halfMm * determinant) / a.y) + 1,
    ];
    const isSteep = Number.isFinite(middle + half);
    const first = Math.max(
      0,
      Math.ceil(centre.x - reachPx),
      isSteep ? Math.floor(middle - half) : 0,
    );
    const last = isSteep ? Math.min(lastColumn, middle + half) : lastColumn;
    for (let column = first; column <= last; column++) {
      const dx = column - centre.x;
      const dy = row - centre.y;
      const alongMm = (a.x * dy - a.y * dx) / determinant;
      const offsetMm = mmPerStep.x * dx + mmPerStep.y * dy;
      if (alongMm < -halfMm || alongMm >= halfMm || offsetMm < fromMm || offsetMm > toMm) continue;
      offsetsMm.push(offsetMm);
      values.push(exposure.valueAt(row * camera.columns + column));
      clutterMm.push(others.reduce((sum, disc) => sum + discDepthMm(disc, column, row), 0));
    }
  }
  const showsBothWalls =
    Math.min(...offsetsMm) < -station.radiusMm && Math.max(...offsetsMm) > station.radiusMm;
  if (offsetsMm.length < LEAST_PIXELS || !showsBothWalls) return null;
  const { noise } = exposure;
  const backgroundSd = picture.isBare ? BARE_SHARE * noise : Infinity;
  return { across, sine, mmPerStep, rayMaps, offsetsMm, values, clutterMm, noise, backgroundSd };
}

function isPartOf(disc: Disc, vessel: Cylinder): boolean {
  const reachMm = vessel.radiusMm + disc.radiusMm / 2;
  return liesAlong(disc.position, vessel, reachMm, OWN_RADII * vessel.radiusMm);
}

/** Whether a point lies within `reachMm` of a line, and no further along it than `alongMm`. */
function liesAlong(
  point: Vec3,
  { position, tangent }: { position: Vec3; tangent: Vec3 },
  reachMm: number,
  alongMm: number,
): boolean {
  const [x, y, z] = [point[0] - position[0], point[1] - position[1], point[2] - position[2]];
  const along = x * tangent[0] + y * tangent[1] + z * tangent[2];
  return Math.abs(along) <= alongMm && x * x + y * y + z * z - along * along <= reachMm ** 2;
}
