import { enlarge, floatImage, gaussianBlur, sampleBilinear, shrink } from '../../../image';
import { worstShare } from '../../../kernels/testing/compare';
import { Ridges } from '../ridges';
import { scalesOf } from '../scales';
import { fieldOf, fork, planesOf } from '../testing/scene';
import { blurredDisc, DISC_ENTRIES, discSize } from './blurred-disc';
import { compactRun, strideOf } from './compact-run';
import { Sheet } from './sheet';
import { KNOT_S } from '../tuning';

// The sheet's kernels beside plain sums over its pixels.

const [plane] = planesOf([fork()]);
const field = fieldOf([fork()]);
const scales = scalesOf(field, plane);
const beads = new Ridges(field, scales).trace().flat();
const run = compactRun(plane, beads, scales);
const arrivalsS = beads.map(({ arrivalS }) => arrivalS);
const newSheet = () => new Sheet(run, [Math.min(...arrivalsS), Math.max(...arrivalsS)], scales);
const sheet = newSheet();
sheet.learn(beads, true);
const some = beads.filter((_, at) => at % 17 === 3);

const dot = (a: number[], b: number[]) => a.reduce((sum, value, k) => sum + value * b[k], 0);
const curveIn = (values, pixel) => run.basis.map((_, k) => values[pixel * strideOf(run) + k]);
const imagesOf = (values) =>
  run.images.map((image, k) =>
    floatImage(
      run,
      image.map((_, pixel) => values[pixel * strideOf(run) + k]),
    ),
  );

function shadowOf({ position, radiusMm }) {
  const { footprint } = sheet;
  footprint.aim(position);
  const { reach, table } = blurredDisc(discSize(radiusMm / scales.blurMm));
  const blurPx = scales.blurMm / footprint.mmPerPixel;
  const height = scales.stepMm / scales.blurMm ** 2;
  return [...run.images[0].keys()].flatMap((pixel) => {
    const [dx, dy] = [
      (pixel % run.columns) - footprint.x,
      Math.floor(pixel / run.columns) - footprint.y,
    ];
    const entry = Math.floor((DISC_ENTRIES * (dx * dx + dy * dy)) / (reach * blurPx) ** 2);
    if (entry >= DISC_ENTRIES) return [];
    const slope = (-2 * height * table[4 * entry + 1]) / blurPx ** 2 / footprint.mmPerPixel;
    return {
      pixel,
      iodine: height * table[4 * entry],
      x: slope * dx,
      y: slope * dy,
      logRadius: height * table[4 * entry + 3],
    };
  });
}

function slopeAt(arrivalS: number) {
  const [before, curve, after] = [-0.5, 0, 0.5].map((knots) =>
    sheet.curves.curveAt(arrivalS + knots * KNOT_S),
  );
  const slope = after.map((value, k) => (value - before[k]) / KNOT_S);
  return slope.map((value, k) => value - (curve[k] * dot(slope, curve)) / dot(curve, curve));
}

test('painting takes each bead’s disc and curve from the residual', () => {
  sheet.show(some);
  const oracle = sheet['values'].slice();
  for (const bead of some) {
    const curve = sheet.curves.curveAt(bead.arrivalS);
    for (const { pixel, iodine } of shadowOf(bead))
      curve.forEach(
        (value, k) => (oracle[pixel * strideOf(run) + k] -= bead.iodinePerMm * iodine * value),
      );
  }
  expect(worstShare(oracle, sheet['values'])).toBeGreaterThan(0.05);
  expect(worstShare(sheet['residual'], oracle)).toBeLessThan(1e-3);
});

test('pulls are the weighted residual along each derivative', () => {
  sheet.show([]);
  for (const figure of ['iodine', 'arrival', 'x', 'y', 'logRadius']) {
    const oracles = some.map((bead) => {
      const along =
        figure === 'arrival' ? slopeAt(bead.arrivalS) : sheet.curves.curveAt(bead.arrivalS);
      const parts = shadowOf(bead).map((part) => {
        const [weight, by] = [sheet['weights'][part.pixel], part[figure] ?? part.iodine];
        const square = figure.length === 1 ? (part.x ** 2 + part.y ** 2) / 2 : by * by;
        return [
          weight * by * dot(curveIn(sheet['residual'], part.pixel), along),
          weight * square * dot(along, along),
        ];
      });
      return [0, 1].map((kind) => parts.reduce((sum, part) => sum + part[kind], 0));
    });
    const found = some.map((bead) => sheet.pulls(bead)[figure]);
    expect(
      worstShare(
        found.map(({ force }) => force),
        oracles.map(([force]) => force),
      ),
    ).toBeLessThan(2e-3);
    expect(
      worstShare(
        found.map(({ weight }) => weight),
        oracles.map(([, weight]) => weight),
      ),
    ).toBeLessThan(2e-3);
  }
});

test('support reads the residual between the pixels', () => {
  sheet.show([]);
  const images = imagesOf(sheet['residual']);
  for (const bead of some) {
    const pixel = sheet.footprint.aim(bead.position);
    const left = images.map((image) => sampleBilinear(image, sheet.footprint.x, sheet.footprint.y));
    const [curve, slope] = [sheet.curves.curveAt(bead.arrivalS), slopeAt(bead.arrivalS)];
    const [size, height] = [dot(curve, curve), sheet['heightOf'](bead)];
    const oracle = [
      dot(curveIn(sheet['values'], pixel), curve) / size,
      dot(left, curve) / size,
      Math.sqrt(dot(left, left) / size),
      dot(left, slope) / dot(slope, slope),
    ].map((value) => value / height);
    expect(worstShare(Object.values(sheet.support(bead)), oracle)).toBeLessThan(1e-3);
  }
});

test('with even trust, the background is the blurred mean of each square', () => {
  const fresh = newSheet();
  const trust = fresh['weights'];
  const cover = floatImage({
    rows: 8 * Math.ceil(run.rows / 8),
    columns: 8 * Math.ceil(run.columns / 8),
  });
  const padded = (values) =>
    floatImage(
      cover,
      cover.values.map(
        (_, at) =>
          (at % cover.columns < run.columns &&
            values[Math.floor(at / cover.columns) * run.columns + (at % cover.columns)]) ||
          0,
      ),
    );
  const [sums, weights] = [run.images[0], trust].map((values) =>
    gaussianBlur(shrink(padded(values), 8), 0.8),
  );
  const background = enlarge(
    floatImage(
      sums,
      sums.values.map((sum, at) => sum / weights.values[at]),
    ),
    8,
    run,
  ).values;
  fresh['removeBackground'](trust);
  const taken = imagesOf(fresh['values'])[0].values.map((value, at) => run.images[0][at] - value);
  expect(worstShare(taken, background)).toBeLessThan(1e-3);
});
