import type { Pixel } from '../../geometry';
import { floatImage, gaussianBlur } from '../../image';
import { percentile } from '../../math';
import { DEFAULT_ARRIVAL, flowMap, type FlowMap, type SubtractedRun } from '../../run';
import type { Circle } from '../../trace';
import type { BeforeAndAfter, Mapping } from './comparison';
import { resample } from './likeness';
import { mapCircle } from './mapping';

/** An inlet is a trunk, and so shows at least this brightly in the colour map. */
const LEAST_STRENGTH = 0.6;

/** The inlet is the middle of the thickest vessel among this earliest share of the trunks. */
const EARLIEST_SHARE = 0.05;

/** Of the image's longer side: about a carotid's radius in a view of the whole head. */
const RADIUS_SHARE = 0.008;
const LEAST_RADIUS_PX = 1.5;

/** Each trunk pixel's arrival, and NaN elsewhere. */
function trunksOf(run: SubtractedRun): FlowMap {
  const map = flowMap(run, 'arrivalS', DEFAULT_ARRIVAL);
  const values = map.values.map((timeS, at) => (map.strength[at] >= LEAST_STRENGTH ? timeS : NaN));
  return { ...map, values };
}

/**
 * Where the bolus enters. With a mapping it is one place that both runs show, so that a tighter
 * field does not pass for a later arrival. Without one, each run has its own.
 */
export function findInlets(
  runs: BeforeAndAfter<SubtractedRun>,
  toAfter: Mapping | null,
): [Circle, Circle] | null {
  if (!runs.every((run) => run.hasBolus && run.timesS)) return null;
  const [before, after] = runs.map(trunksOf);
  if (toAfter) {
    const laterS = resample(after, before, toAfter).values;
    const shared = earliest({ ...before, values: before.values.map((s, at) => s + laterS[at]) });
    if (shared) return [shared, mapCircle(toAfter, shared)];
  }
  const [first, second] = [before, after].map(earliest);
  return first && second && [first, second];
}

function earliest(trunks: FlowMap): Circle | null {
  const { columns, rows, values } = trunks;
  const latestS = percentile(
    values.filter((timeS) => !Number.isNaN(timeS)),
    EARLIEST_SHARE,
  );
  const radiusPx = Math.max(LEAST_RADIUS_PX, RADIUS_SHARE * Math.max(rows, columns));
  const weights = trunks.strength.map((strength, at) => (values[at] <= latestS ? strength : 0));
  const thickness = gaussianBlur(floatImage(trunks, weights), radiusPx);
  let best: Pixel | null = null;
  for (let at = 0, most = 0; at < values.length; at++) {
    const pixel = weights[at] > 0 && { x: at % columns, y: Math.floor(at / columns) };
    if (pixel && thickness.values[at] > most) [best, most] = [pixel, thickness.values[at]];
  }
  return best && { centre: best, radiusPx };
}
