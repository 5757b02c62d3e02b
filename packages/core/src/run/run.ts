import type { Sourced } from '../basics';
import type { CArmAngles, Detector, KnownGeometry, Pixel, Vec3 } from '../geometry';

export type StoredPixels = Uint8Array | Uint16Array | Int16Array | Float32Array;

/** What a run's stored values mean. */
export interface Intensity {
  scale: 'linear' | 'log' | 'display';
  /** Whether larger values mean less radiation, so that iodine raises them. */
  inverted: boolean;
  bitsStored: number;
  /** From stored values back to linear intensity, where the header gives that. */
  toLinear: { firstValue: number; table: ArrayLike<number> } | null;
}

/** The open part of a shutter or collimator. */
export type Outline = { corners: readonly Pixel[] } | { centre: Pixel; radiusPx: number };

/** The frames whose mean is a mask, counted from 0, and its shift in pixels. */
export interface StatedMask {
  frames: readonly number[];
  shift: Pixel | null;
}

export interface LaterMask extends StatedMask {
  appliesTo: readonly number[];
}

/** The mask that the header recommends, for every frame that has no later one. */
export interface HeaderMask extends StatedMask {
  later?: readonly LaterMask[];
  /** The frames that the header applies no mask to. Each is given the last one before it. */
  uncovered?: readonly number[];
  /** Whether the masks follow from a time interval, and so need not be free of contrast. */
  byInterval?: boolean;
}

/** All that a run's header says. It is plain data, so it can be sent to a worker. */
export interface RunDescription extends Detector {
  /** The SOP Instance UID. */
  id: string;
  /** What messages call the run: its file, or its series in the viewer. */
  name: string;
  frameCount: number;
  /** Seconds after this run's first frame; null if the header gives no timing. */
  timesS: Sourced<readonly number[]> | null;
  /** When the first frame was taken: seconds since midnight, and the day as YYYYMMDD if known. */
  start: {
    day: string | null;
    secondsOfDay: number;
    /** Set where the clock gives only whole seconds. */
    isCoarse?: true;
  } | null;
  /** At the first frame. */
  geometry: KnownGeometry;
  /** For a C-arm that moves: each frame's angles. */
  roll: readonly CArmAngles[] | null;
  /** For a table that moves: each frame's place from the first one's, but for the axes' signs. */
  tableMm?: readonly Vec3[] | null;
  /** Only what lies within all of them shows the patient. */
  outlines?: readonly Outline[];
  intensity: Intensity;
  mask: HeaderMask | null;
  /** Whether the header says that the frames are stored subtracted. */
  statedSubtracted: boolean;
  /** Where the header names them. */
  injectedSide?: 'left' | 'right';
  injectedArtery?: 'carotid' | 'external' | 'vertebral';
  /** The system and the plane that took it, in words; absent if the header names no one system. */
  device?: string;
  /** Faults in the header that did not stop it being read, as phrases. */
  problems: readonly string[];
}

export interface Run {
  description: RunDescription;
  /** Stored values, row by row. */
  frames: readonly StoredPixels[];
}
