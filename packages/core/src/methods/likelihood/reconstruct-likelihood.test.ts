import fc from 'fast-check';
import { InputError } from '../../basics';
import type { Vec3 } from '../../geometry';
import { DEFAULT_LIKELIHOOD as ALL } from './settings';
import { reconstructLikelihood } from './reconstruct-likelihood';
import {
  along,
  annotate,
  covered,
  ghostShare,
  likelihoodAt,
  mapPoints,
  only,
  type Vessel,
  type Views,
} from './testing/scene';

const upright = (x: number, y: number, more: Partial<Vessel> = {}): Vessel => ({
  through: [
    [x, y, -20],
    [x, y, 20],
  ],
  ...more,
});

const BENT: Vessel = {
  through: [
    [12, -8, -25],
    [20, 4, -5],
    [4, 18, 10],
    [-14, 10, 28],
  ],
};

/** Two vessels in the same epipolar planes, whose ghosts lie near (10, -10) and (-10, 10). */
const twins = (second: Partial<Vessel>): Vessel[] => [upright(10, 10), upright(-10, -10, second)];

const untimed = (views: Views): Views => [
  mapPoints(views[0], () => ({ arrivalS: null })),
  mapPoints(views[1], () => ({ arrivalS: null })),
];

function expectOnly(vessels: Vessel[], ...input: Parameters<typeof reconstructLikelihood>) {
  const result = reconstructLikelihood(...input);
  expect(covered(result.volume, vessels)).toBeGreaterThan(0.95);
  expect(ghostShare(result.volume, vessels)).toBeLessThan(0.04);
  return result;
}

describe('geometry', () => {
  it('finds a vessel from any two view directions', () => {
    const between = (min: number, max: number) => fc.integer({ min, max });
    fc.assert(
      fc.property(
        between(-90, 30),
        between(40, 140),
        between(-30, 30),
        between(-30, 30),
        (a, apart, up, down) => {
          const views = annotate([BENT], [a, up], [a + apart, down]);
          const { volume, warnings } = reconstructLikelihood(views, ALL);
          expect(covered(volume, [BENT])).toBeGreaterThan(0.95);
          // Views far from square to each other draw a vessel out in depth.
          expect(ghostShare(volume, [BENT])).toBeLessThan(0.15);
          expect(warnings).toEqual([]);
        },
      ),
      { numRuns: 12, seed: 1 },
    );
  });

  it('finds it from views that differ only in their cranial angle', () => {
    expectOnly([BENT], annotate([BENT], [0, -25], [0, 30]), ALL);
  });

  it('compares radii at each point’s own magnification', () => {
    // In pixels, each of these is far wider in one view than in the other.
    const vessels = [upright(60, 60, { radiusMm: 1 }), upright(-60, -60, { radiusMm: 1.4 })];
    expectOnly(vessels, annotate(vessels), only('radius'), { pointwise: true, voxelMm: 0.6 });
  });
});

describe('the distance rules', () => {
  const volumeBy = (distanceRule: 'maximum' | 'average') =>
    reconstructLikelihood(
      annotate([upright(0, 0)]),
      { ...ALL, distanceRule },
      { voxelMm: 1, reachMm: 5 },
    ).volume;

  it.each<[Vec3, number, number]>([
    [[0, 0, 0], 1, 1],
    [[2, 0, 0], 0.6, 0.8],
    [[3, 1, 0], 0.4, 0.6],
    [[0, -8, 0], 0, 0.2],
    [[6, 6, 0], 0, 0],
  ])('give %j the likelihoods %f by the maximum and %f by the average', (point, max, average) => {
    expect(likelihoodAt(volumeBy('maximum'), point)).toBeCloseTo(max, 1);
    expect(likelihoodAt(volumeBy('average'), point)).toBeCloseTo(average, 1);
  });

  it('put V = 0.6 at the vessel’s wall unless a reach is given', () => {
    const { volume } = reconstructLikelihood(annotate([upright(0, 0, { radiusMm: 2 })]), ALL);
    expect(likelihoodAt(volume, [2, 0, 0])).toBeCloseTo(0.6, 1);
  });
});

describe.each([true, false])('the constraints, pointwise: %s', (pointwise) => {
  it.each<[string, Partial<Vessel>]>([
    ['radius', { radiusMm: 1.6 }],
    ['arrival', { startS: 1.6 }],
    ['speed', { speedMmPerS: 200 }],
  ])('the %s alone removes the ghosts, which return without it', (name, difference) => {
    const vessels = twins(difference);
    expectOnly(vessels, annotate(vessels), only(name), { pointwise });
    const { volume } = reconstructLikelihood(annotate(vessels), only(), { pointwise });
    expect(ghostShare(volume, vessels)).toBeGreaterThan(0.35);
  });

  it('a constraint that is off has no say', () => {
    const vessels = twins({ radiusMm: 1.6 });
    const off = only('arrival', 'speed');
    const { volume } = reconstructLikelihood(annotate(vessels), off, { pointwise });
    expect(ghostShare(volume, vessels)).toBeGreaterThan(0.2);
  });

  it('arrivals are compared on the common clock', () => {
    const vessels = twins({ startS: 1.6 });
    const [a, b] = annotate(vessels);
    const later = mapPoints(b, ({ arrivalS }) => ({ arrivalS: (arrivalS ?? 0) - 0.6 }));
    expectOnly(vessels, [a, { ...later, startS: 0.6 }], ALL, { pointwise });
  });
});

describe('the paper’s ramp', () => {
  it.each([
    [0.01, 1],
    [0.06, 0.5],
    [0.11, 0],
  ])('gives radii that differ by %f of the maximum a confidence of %f', (share, confidence) => {
    // The long vessel agrees exactly, so nothing widens the ramp.
    const long: Vessel = {
      through: [
        [0, 0, 0],
        [0, 0, 60],
      ],
    };
    const short: Vessel = {
      through: [
        [0, 0, -30],
        [0, 0, -20],
      ],
    };
    const views: Views = [
      annotate([long, short])[0],
      annotate([long, { ...short, radiusMm: 1 - share }])[1],
    ];
    const { volume } = reconstructLikelihood(views, only('radius'), {
      pointwise: true,
      reachMm: 10,
    });
    expect(likelihoodAt(volume, [0, 0, -25])).toBeCloseTo(confidence, 1);
  });
});

describe('lines as a user draws them', () => {
  it('takes dense points in one view and sparse ones in the other', () => {
    const dense = annotate([{ through: along(BENT.through, 0.1) }]);
    expectOnly([BENT], [dense[0], annotate([BENT])[1]], ALL);
  });

  it('takes lines drawn against the flow', () => {
    const vessels = twins({ speedMmPerS: 200 });
    const [a, b] = annotate(vessels);
    const lines = b.lines.map((line) => ({ ...line, points: line.points.toReversed() }));
    expectOnly(vessels, [a, { ...b, lines }], only('speed'));
  });

  it('takes repeated points, and ignores a line without length', () => {
    const [first, ...rest] = BENT.through;
    const views = annotate([{ through: [first, first, ...rest] }, { through: [first, first] }]);
    expectOnly([BENT], views, ALL);
  });

  it('places a stretch in an epipolar plane by its arrivals, and not as a sheet', () => {
    const flat: Vessel = {
      through: [
        [-20, 15, 0],
        [20, -15, 0],
      ],
    };
    expectOnly([flat], annotate([flat]), ALL);
  });

  it('bridges such a stretch from its ends where there are no arrivals', () => {
    const step: Vessel = {
      through: [
        [-8, 6, -30],
        [-8, 6, 0],
        [8, -6, 0],
        [8, -6, 30],
      ],
    };
    const { volume } = reconstructLikelihood(untimed(annotate([step])), ALL);
    expect(covered(volume, [step])).toBeGreaterThan(0.95);
    expect(ghostShare(volume, [step])).toBeLessThan(0.2);
  });

  it('warns where nothing fixes such a stretch', () => {
    const flat: Vessel = {
      through: [
        [-20, 15, 0],
        [20, -15, 0],
      ],
    };
    const { warnings } = reconstructLikelihood(untimed(annotate([flat])), ALL);
    expect(warnings.join()).toMatch(/depth is a guess/);
  });

  it('widens the ramps to errors far beyond the paper’s', () => {
    const vessels = twins({ startS: 1.6 }).map((v) => ({ ...v, through: along(v.through) }));
    const [a, b] = annotate(vessels);
    const rough = mapPoints(b, ({ radiusPx, arrivalS }, _, i) => ({
      radiusPx: radiusPx * (1.25 + 0.1 * Math.sin(7 * i)),
      arrivalS: (arrivalS ?? 0) + 0.1 + 0.03 * Math.sin(11 * i),
    }));
    expectOnly(vessels, [a, rough], ALL);
    expectOnly(vessels, [a, rough], ALL, { pointwise: true });
  });

  it('carries a vessel through an overlap that spoils its values, unless they were set by hand', () => {
    const [a, b] = annotate([{ through: along(upright(0, 0).through) }]);
    const middleWith = (arrivalByHand?: true): number => {
      const spoilt = mapPoints(b, (_, __, i) =>
        Math.abs(i - 40) < 7 ? { arrivalS: 1.35, arrivalByHand } : {},
      );
      return likelihoodAt(reconstructLikelihood([a, spoilt], ALL).volume, [0, 0, 0]);
    };
    expect(middleWith()).toBeGreaterThan(0.8);
    expect(middleWith(true)).toBeLessThan(0.1);
  });

  it('shows the radius that was set by hand', () => {
    const [a, b] = annotate([upright(0, 0)]);
    const wider = mapPoints(b, ({ radiusPx }) => ({ radiusPx: 2 * radiusPx, radiusByHand: true }));
    const { volume } = reconstructLikelihood([a, wider], only('arrival'));
    expect(likelihoodAt(volume, [2, 0, 0])).toBeCloseTo(0.6, 1);
  });
});

describe('what it says', () => {
  const vessels = twins({ radiusMm: 1.6 });
  const [a, b] = annotate(vessels);
  const late = { ...b, startS: 3 };

  it('drops the timed constraints for a view without arrivals', () => {
    expect(expectOnly(vessels, [a, untimed([a, b])[1]], ALL).warnings).toEqual([
      expect.stringMatching(/^B has no arrival times, so the arrival and speed constraints/),
    ]);
  });

  it('drops them for runs that were not simultaneous', () => {
    expect(expectOnly(vessels, [a, late], ALL, { simultaneous: false }).warnings).toEqual([
      expect.stringMatching(/^A and B were not taken together/),
    ]);
  });

  it('drops the speed alone where the arrivals do not change', () => {
    const still = (view: Views[0]) => mapPoints(view, () => ({ arrivalS: 1 }));
    expect(expectOnly(vessels, [still(a), still(b)], ALL).warnings).toEqual([
      expect.stringMatching(/no measurable bolus speed, so the speed constraint was/),
    ]);
  });

  it('says nothing of constraints that are off', () => {
    expect(reconstructLikelihood(untimed([a, b]), only('radius')).warnings).toEqual([]);
  });

  it('warns when the views disagree, and when one has much that the other lacks', () => {
    const span = (from: number, to: number): Vessel => ({
      through: [
        [0, 0, from],
        [0, 0, to],
      ],
      startS: 2 + from / 100,
    });
    const warningsFor = (inA: Vessel, inB: Vessel): string[] =>
      reconstructLikelihood([annotate([inA])[0], annotate([inB])[1]], ALL).warnings;
    expect(warningsFor(span(-40, 5), span(-5, 40))).toEqual([
      expect.stringMatching(/^A and B disagree/),
    ]);
    expect(warningsFor(span(-40, 40), span(-5, 15))).toEqual([
      expect.stringMatching(/^A: only 2\d %/),
    ]);
  });

  it.each<[string, Views, RegExp]>([
    ['no lines', [a, { ...b, lines: [] }], /^B: has no centerlines/],
    ['parallel views', annotate(vessels, [0, 0], [0, 0]), /look along the same line/],
    ['lines at other heights', [a, mapPoints(b, ({ y }) => ({ y: y + 400 }))], /epipolar lines/],
    ['other times', [a, late], /arrival times disagree; .* switch the arrival constraint off/],
  ])('refuses %s', (_, views, message) => {
    expect(() => reconstructLikelihood(views, ALL)).toThrow(InputError);
    expect(() => reconstructLikelihood(views, ALL)).toThrow(message);
  });

  it('reports rising progress up to 1', () => {
    const shares: number[] = [];
    reconstructLikelihood([a, b], ALL, { onProgress: (share) => shares.push(share) });
    expect(shares).toEqual(shares.toSorted());
    expect(shares.at(-1)).toBe(1);
  });
});

describe('the volume', () => {
  it('is cropped to the vessels and their reach', () => {
    const { volume } = reconstructLikelihood(annotate([upright(30, -20)]), ALL, { reachMm: 3 });
    [27, -23, -23].forEach((mm, axis) =>
      expect(Math.abs(volume.originMm[axis] - mm)).toBeLessThan(1),
    );
    [6, 6, 46].forEach((mm, axis) =>
      expect(Math.abs(volume.size[axis] * 0.4 - mm)).toBeLessThan(2),
    );
  });

  it('takes coarser voxels, and says so, rather than too many', () => {
    const { volume, warnings } = reconstructLikelihood(annotate([BENT]), ALL, { voxelMm: 0.05 });
    expect(volume.values.length).toBeLessThanOrEqual(256 ** 3);
    expect(covered(volume, [BENT])).toBeGreaterThan(0.95);
    expect(warnings).toEqual([
      expect.stringContaining(`${(volume.voxelMm / 0.05).toFixed(1)} times as wide`),
    ]);
  });
});
