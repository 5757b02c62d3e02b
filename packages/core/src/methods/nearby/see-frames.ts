import { InputError } from '../../basics';
import { mmPerPixelAt, type View } from '../../geometry';
import { enlarge, shrink, type FloatImage } from '../../image';
import { percentile, spreadItems } from '../../math';
import { traceFrame, type Sharpness } from './flat/trace-frame';
import type { Picture } from './outline';
import { Remainder } from './remainder';
import { picturesOf } from './sacs';
import { Sight, type NearbyFrame } from './sight';
import { angleBetweenDeg, LEAST_SPAN_DEG, spanDeg } from './span';
import { SEE_FRAMES } from './tuning';

export interface Seen {
  /** The frames that show tubes, from one end of the C-arm's path to the other. */
  sights: Sight[];
  remainder: Remainder;
  pictures: () => Picture[];
}

/** Traces every frame. `name` is what messages call them. */
export async function seeFrames(
  frames: readonly NearbyFrame[],
  name: string,
  onProgress: (share: number) => void | Promise<void>,
): Promise<Seen> {
  const ordered = alongPath(frames);
  const detailed = new Set(spreadItems(ordered, SEE_FRAMES.remainderFrames));
  const traced: { sight: Sight; detail: FloatImage | null }[] = [];
  let sharpness: Sharpness | undefined;
  for (const [at, frame] of ordered.entries()) {
    await onProgress(at / ordered.length);
    const picture = resampled(frame);
    const tracing = traceFrame(picture.image(), mmPerPixelAt(picture.view, [0, 0, 0]), sharpness);
    const curves = tracing.curves.filter(
      (curve) => !curve.some((section) => picture.isHidden?.(section)),
    );
    if (curves.length) sharpness = tracing.sharpness;
    const detail = detailed.has(frame) ? tracing.detail : null;
    traced.push({ sight: new Sight(frame, picture, curves), detail });
  }

  const counts = traced.map(({ sight }) => sight.sections.length);
  const least = SEE_FRAMES.empty.share * percentile(counts, SEE_FRAMES.empty.ofPercentile);
  const full = traced.filter((_, at) => counts[at] > least);
  const sights = full.map(({ sight }) => sight);
  if (!sharpness || sights.length < 2) {
    throw new InputError(
      `${name}: no catheter or filled vessel was found in two frames or more; choose another run`,
    );
  }
  if (spanDeg(sights.map(({ view }) => view)) < LEAST_SPAN_DEG) {
    throw new InputError(`${name}: the frames that show a tube are too close to give depth`);
  }
  const kept = full.flatMap(({ sight, detail }) => (detail ? { sight, detail } : []));
  return {
    sights,
    pictures: picturesOf(sights),
    remainder: new Remainder(kept, mmPerPixelAt(sights[0].view, [0, 0, 0]), sharpness.blurPx),
  };
}

/** Single views may be given in any order, and a roll may turn back. */
function alongPath(frames: readonly NearbyFrame[]): NearbyFrame[] {
  const from = ({ view }: NearbyFrame): NearbyFrame[] =>
    frames.toSorted((a, b) => angleBetweenDeg(view, a.view) - angleBetweenDeg(view, b.view));
  return from(from(frames[0])[frames.length - 1]).reverse();
}

/** The frame with pixels that suit the filters. Its middle stays where it is. */
function resampled(frame: NearbyFrame): NearbyFrame {
  const { rows, columns, pixelSpacingMm } = frame.view;
  const mmPerPixel = mmPerPixelAt(frame.view, [0, 0, 0]);
  let factor =
    mmPerPixel > SEE_FRAMES.mmPerPixel.most
      ? 1 / 2
      : Math.ceil(SEE_FRAMES.mmPerPixel.least / mmPerPixel);
  while (rows % factor || columns % factor) factor--;
  if (factor === 1) return frame;
  const view: View = {
    ...frame.view,
    rows: rows / factor,
    columns: columns / factor,
    pixelSpacingMm: [factor * pixelSpacingMm[0], factor * pixelSpacingMm[1]],
  };
  return {
    view,
    image: () =>
      factor > 1 ? shrink(frame.image(), factor) : enlarge(frame.image(), 1 / factor, view),
    isHidden: ({ x, y }) => frame.isHidden?.({ x: factor * x, y: factor * y }) ?? false,
  };
}
