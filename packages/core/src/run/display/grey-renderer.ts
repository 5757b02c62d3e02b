import { clamp, unpack } from '../../image';
import { percentiles } from '../../math';
import type { Run } from '../run';
import { keptFrameFor, sourceFrameOf, type SubtractedRun } from '../subtracted-run';
import { attenuationScale } from '../subtraction/attenuation';
import { boneImage } from './bone-image';
import { fullContrast, peakImage } from './peak-image';
import { perRun } from './per-run';

export interface GreyWindow {
  centre: number;
  width: number;
}

/** `boneShare` runs from 0, the iodine alone, to 1, the whole of the native image. */
export type GreyView = { kind: 'subtracted'; boneShare: number } | { kind: 'peak' };

export interface GreyRenderer {
  /** Suits every frame, and is the same for every view, so that the user's own window can stay. */
  window: GreyWindow;
  /** A new array each time, with vessels dark. A frame that was left out shows its neighbour. */
  render(frame: number): Uint16Array;
}

/** A quarter of the 16 bits, which leaves room to widen it either way. */
const WINDOW: GreyWindow = { centre: 0x8000, width: 0x4000 };
const WHITE = 0xffff;

/** The window's ends, in shares of the densest vessels: a light grey ground, and a trunk not quite black. */
const LIGHTEST_SHARE = -0.3;
const DARKEST_SHARE = 1.05;

/** The anatomy that the window holds when the bone is shown. */
const BONE_PERCENTILES = [0.02, 0.98];

const boneRange = perRun((subtracted, run: Run) =>
  percentiles(boneImage(run, subtracted).values, BONE_PERCENTILES),
);

export function createGreyRenderer(
  run: Run,
  subtracted: SubtractedRun,
  view: GreyView,
): GreyRenderer {
  const full = fullContrast(subtracted);
  const [lightest, darkest] = [LIGHTEST_SHARE * full, DARKEST_SHARE * full];
  const window = { ...WINDOW };
  if (view.kind === 'peak') {
    return { window, render: () => toGrey(peakImage(subtracted).values, lightest, darkest) };
  }
  // A run that was stored subtracted has no bone left to show.
  const share = subtracted.kind === 'subtracted' ? 0 : clamp(view.boneShare, 0, 1);
  if (share === 0) {
    return {
      window,
      render: (frame) =>
        toGrey(
          unpack(subtracted.frames[keptFrameFor(subtracted, frame)]).values,
          lightest,
          darkest,
        ),
    };
  }
  const toAttenuation = attenuationScale(run.description.intensity);
  const [thinnest, thickest] = boneRange(subtracted, run);
  const render = (frame: number): Uint16Array => {
    const kept = keptFrameFor(subtracted, frame);
    const { levels, unit } = subtracted.frames[kept];
    const mixed = toAttenuation(run.frames[sourceFrameOf(subtracted, kept)]);
    for (let at = 0; at < mixed.length; at++) {
      mixed[at] = share * mixed[at] + (1 - share) * unit * levels[at];
    }
    return toGrey(mixed, lightest + share * thinnest, darkest + share * thickest);
  };
  return { window, render };
}

function toGrey(attenuation: Float32Array, lightest: number, darkest: number): Uint16Array {
  const gain = WINDOW.width / (darkest - lightest);
  const middle = (lightest + darkest) / 2;
  const grey = new Uint16Array(attenuation.length);
  for (let at = 0; at < grey.length; at++) {
    grey[at] = clamp(WINDOW.centre - gain * (attenuation[at] - middle), 0, WHITE);
  }
  return grey;
}
