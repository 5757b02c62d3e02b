import { InputError } from '../../basics';
import { mmPerPixelAt, type View } from '../../geometry';
import { percentile, shrink, spreadItems, type FloatImage } from '../../image';
import { traceFrame } from './flat/trace-frame';
import { Remainder } from './remainder';
import { Sight, type NearbyFrame } from './sight';
import { angleBetweenDeg, LEAST_SPAN_DEG, spanDeg } from './span';

/** The filters suit pixels of 0.15 to 0.5 mm in the patient, so finer ones are binned. */
const FINEST_MM_PER_PIXEL = 0.15;
/** A frame with under this share of the fuller frames' sections came before or after the contrast. */
const EMPTY = { share: 0.3, ofPercentile: 0.8 };
const REMAINDER_FRAMES = 11;

export interface Seen {
  /** The frames that show tubes, from one end of the C-arm's path to the other. */
  sights: Sight[];
  remainder: Remainder;
}

/** Traces every frame. `name` is what messages call them. */
export async function seeFrames(
  frames: readonly NearbyFrame[],
  name: string,
  onProgress: (share: number) => void | Promise<void>,
): Promise<Seen> {
  const ordered = alongPath(frames);
  const detailed = new Set(spreadItems(ordered, REMAINDER_FRAMES));
  const traced: { sight: Sight; detail: FloatImage | null }[] = [];
  let blurPx: number | undefined;
  for (const [at, frame] of ordered.entries()) {
    await onProgress(at / ordered.length);
    const picture = binned(frame);
    const tracing = traceFrame(picture.image(), mmPerPixelAt(picture.view, [0, 0, 0]), blurPx);
    const curves = tracing.curves.filter(
      (curve) => !curve.some((section) => picture.isHidden?.(section)),
    );
    if (curves.length) blurPx = tracing.blurPx;
    const detail = detailed.has(frame) ? tracing.detail : null;
    traced.push({ sight: new Sight(frame, picture, curves), detail });
  }

  const counts = traced.map(({ sight }) => sight.sections.length);
  const least = EMPTY.share * percentile(counts, EMPTY.ofPercentile);
  const full = traced.filter((_, at) => counts[at] > least);
  const sights = full.map(({ sight }) => sight);
  if (blurPx === undefined) {
    throw new InputError(`${name}: no catheter or filled vessel was found; choose another run`);
  }
  if (spanDeg(sights.map(({ view }) => view)) < LEAST_SPAN_DEG) {
    throw new InputError(`${name}: the frames that show a tube are too close to give depth`);
  }
  const kept = full.flatMap(({ sight, detail }) => (detail ? { sight, detail } : []));
  return { sights, remainder: new Remainder(kept, mmPerPixelAt(sights[0].view, [0, 0, 0]), blurPx) };
}

/** Single views may be given in any order, and a roll may turn back. */
function alongPath(frames: readonly NearbyFrame[]): NearbyFrame[] {
  const from = ({ view }: NearbyFrame): NearbyFrame[] =>
    frames.toSorted((a, b) => angleBetweenDeg(view, a.view) - angleBetweenDeg(view, b.view));
  return from(from(frames[0])[frames.length - 1]).reverse();
}

/** Only by a factor that divides both sides, so that the middle of the image stays where it is. */
function binned(frame: NearbyFrame): NearbyFrame {
  const { rows, columns, pixelSpacingMm } = frame.view;
  let factor = Math.ceil(FINEST_MM_PER_PIXEL / mmPerPixelAt(frame.view, [0, 0, 0]));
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
    image: () => shrink(frame.image(), factor),
    isHidden: ({ x, y }) => frame.isHidden?.({ x: factor * x, y: factor * y }) ?? false,
  };
}
