import { formatCase, parseCase } from '../../case';
import { distance, dot, normalise, standardAxes, subtract, type Vec3 } from '../../geometry';
import { meanOf } from '../../math';
import { createPhantom, LESIONS } from '../../phantom';
import { TreeBuilder } from '../../phantom/tree-builder';
import type { Measurement, MeasurementOf } from './requests';
import { artery, Clicks, film, narrowed, onArtery, TOOLS } from './testing/clicks';

const phantom = createPhantom('lesions');
const clicks = new Clicks(phantom.runs);
beforeAll(() => clicks.reconstruct());

const expectNear = (value: number, truth: number, reach: number) => {
  expect(value).toBeGreaterThan(truth - reach);
  expect(value).toBeLessThan(truth + reach);
};
/** Columns and rows, in pairs. */
const pixels = (...all: number[]) => [0, 2].map((at) => [all[at], all[at + 1]] as const);

describe.each(TOOLS)('on the lesions phantom, the %s tool', (tool) => {
  test.each([
    ['one click lies in the lesion', pixels(117, 179, 127, 134)],
    ['both clicks lie in the lesion', pixels(116, 182, 119, 163)],
  ])('reads 1.8 of 3.6 mm where %s', (_, places) => {
    const { figures } = clicks.measure(tool, 0, places);
    expectNear(figures.minimalDiameterMm, 1.8, 0.1);
    expectNear(figures.referenceDiameterMm, 3.6, 0.05);
    expectNear(figures.diameterStenosisPercent, 50, 3);
    expectNear(figures.lengthMm, 9.5, 0.8);
  });

  test('sees no lesion beside the sac', () => {
    const { figures } = clicks.measure(tool, 0, pixels(133, 115, 127, 44));
    expect(figures.diameterStenosisPercent).toBeLessThan(5);
    expectNear(figures.minimalDiameterMm, 3.6, 0.2);
    expect(figures).not.toHaveProperty('lengthMm');
  });

  test.each([0, 1])(
    'reads the truth between any two clicks on plane %d, in either order',
    (plane) => {
      const { nodes } = phantom.tree;
      const nearest = (z: number) => nodes.findIndex(({ position }) => position[2] >= z);
      const pairs = [
        [-26, -20],
        [-24, -13],
        [-15, -11],
        [-13, 27],
        [-10, 6],
        [-4, 12],
        [8, 16],
        [12, 27],
      ];
      pairs.forEach((heights, at) => {
        const [from, to] = heights.map(nearest);
        const places = [nodes[from].position, nodes[to].position];
        const rule = (['nascet', 'wasid', 'diameter'] as const)[(at + plane) % 3];
        const finding = clicks.measure(tool, plane, places, rule);
        expect(clicks.measure(tool, plane, places.toReversed(), rule)).toEqual(finding);
        const leastMm = 2 * Math.min(...nodes.slice(from, to + 1).map(({ radiusMm }) => radiusMm));
        // On a flank, a pixel along the vessel is 0.13 mm of its width.
        expectNear(finding.figures.minimalDiameterMm, leastMm, 0.25);
        expectNear(finding.figures.diameterStenosisPercent, 100 * (1 - leastMm / 3.6), 7);
        expect('lengthMm' in finding.figures).toBe(leastMm < 3.5);
      });
    },
  );

  test.each([
    ['square to the vessel', pixels(122, 129, 135, 132), 3.6],
    ['aslant', pixels(122, 126, 134, 135), 3.6],
    ['a little outside', pixels(119, 129, 138, 133), 3.6],
    ['at the throat', pixels(113, 174, 120, 175), 1.8],
  ])('gives the width for a click on each wall, %s', (_, places, widthMm) => {
    const finding = clicks.measure(tool, 0, places);
    expect(finding).toMatchObject({ isWidth: true });
    expectNear(finding.figures.widthMm, widthMm, 0.12);
    expect(finding.figures).not.toHaveProperty('diameterStenosisPercent');
    expect(clicks.measure(tool, 0, places.toReversed())).toEqual(finding);
  });

  test.each([
    ['both miss', pixels(40, 60, 50, 160)],
    ['one misses', pixels(60, 126, 130, 126)],
    ['both miss, close together', pixels(40, 60, 52, 60)],
  ])('gives no figures, and no finding, if %s', (_, places) => {
    const missed = clicks.request(tool, 0, places);
    expect(clicks.finding(missed)).toMatchObject({
      figures: {},
      notes: [expect.stringMatching(/no .*vessel/i)],
    });
    const input = { ...clicks.input, lumen: { measurements: [missed] } };
    expect(clicks.pipeline.lumen.measurements(input, clicks.model)).toEqual([]);
  });
});

test('one plane needs no tree and no partner', () => {
  const places = pixels(116, 182, 119, 163);
  const alone = new Clicks(phantom.runs.slice(0, 1)).measure('plane', 0, places);
  expect(alone).toEqual(clicks.measure('plane', 0, places));
});

test('a click on each wall gives a sac’s width on one plane, and one place in 3D a diameter', () => {
  expectNear(clicks.measure('plane', 0, pixels(151, 76, 151, 96)).figures.widthMm, 6, 0.3);
  const at = { position: LESIONS.healthy[1] };
  const { figures } = clicks.finding({
    id: 1,
    kind: 'segment',
    rule: 'diameter',
    from: at,
    to: at,
  });
  expectNear(figures.diameterMm, 3.6, 0.1);
});

test.each([10, 45])(
  'a sac that overlaps its artery, seen from %d°, makes no stenosis',
  (turnDeg) => {
    const turned = new Clicks(createPhantom('lesions', { turnDeg, seed: 3 }).runs);
    for (const plane of [0, 1]) {
      const { figures } = turned.measure('plane', plane, [LESIONS.healthy[1], [0, 1, 24]]);
      expect(figures.diameterStenosisPercent).toBeLessThan(7);
      expect(figures).not.toHaveProperty('lengthMm');
    }
  },
);

describe.each([1, -1] as const)(
  'in an artery that tapers along z, with the blood going %d',
  (way) => {
    const diameterAt = (z: number) => (4 - z / 50) * narrowed(z, 0.75, 10);
    const tree = artery(diameterAt, way);
    const runs = film(tree);
    const tapering = new Clicks(runs).withTree(tree);
    const places = [-3, 4].map(onArtery);

    test.each(TOOLS)('NASCET’s side is downstream and WASID’s upstream, by the %s tool', (tool) => {
      const [distalMm, proximalMm] = (['nascet', 'wasid'] as const).map((rule) => {
        const finding = tapering.measure(tool, 0, places, rule);
        expect(tapering.measure(tool, 0, places.toReversed(), rule)).toEqual(finding);
        // So faint a throat is poorly seen, and must not be taken for an overlap.
        expectNear(finding.figures.minimalDiameterMm, 1, 0.15);
        return finding.figures.referenceDiameterMm;
      });
      expect(way * (proximalMm - distalMm)).toBeGreaterThan(0.2);
    });

    test('a saved line that runs against the flow keeps its markers, and gains the flow', () => {
      const along = tapering.request(
        'plane',
        0,
        [-20, 10].map(onArtery),
        'nascet',
      ) as MeasurementOf<'plane'>;
      const { segmentLengthMm } = tapering.finding(along).figures;
      const markers = { proximalMm: 1, distalMm: segmentLengthMm - 3 };
      const against = {
        ...along,
        points: along.points.toReversed(),
        markers: { proximalMm: 3, distalMm: segmentLengthMm - 1 },
      };
      const saved = { ...tapering.input, lumen: { measurements: [against] } };
      const [opened] = parseCase(formatCase(saved), 'case').lumen.measurements;
      expect(tapering.finding(opened)).toEqual(tapering.finding({ ...along, markers }));
    });

    test('without a bolus the flow is assumed whatever the order, and the user can turn it', () => {
      const filled = runs[0].frames.map((_, at) => runs[0].frames[at < 2 ? at : 4]);
      const still = new Clicks([{ ...runs[0], frames: filled }]);
      const request = still.request('plane', 0, places, 'nascet') as MeasurementOf<'plane'>;
      const assumed = still.finding(request);
      expect(assumed.notes.join()).toMatch(/which way the blood runs/);
      expect(still.measure('plane', 0, places.toReversed(), 'nascet')).toEqual(assumed);
      const turned: Measurement = {
        ...request,
        points: request.points.toReversed(),
        isAlongFlow: true,
      };
      // The two markers lie about equally far from the throat, so they read 4 mm in the mean.
      const [oneMm, otherMm] = [assumed, still.finding(turned)].map(
        ({ figures }) => figures.referenceDiameterMm,
      );
      expect(Math.abs(oneMm - otherMm)).toBeGreaterThan(0.2);
      expectNear((oneMm + otherMm) / 2, 4, 0.05);
    });
  },
);

describe('at a fork', () => {
  const built = new TreeBuilder([0, 0, -32], 2.2);
  built.nodes[0].arrivalS = 1;
  built.addVessel(0, { through: [[0, 0, 32]], radiusMm: [2.2, 2.2], speedMmPerS: 150 });
  const branch = {
    through: [
      [8, 8, 3],
      [22, 22, 14],
    ] as Vec3[],
    speedMmPerS: 150,
  };
  const first = built.addVessel(built.nearestNode([0, 0, -3]), { ...branch, radiusMm: [1.2, 1.2] });
  const tree = { nodes: built.nodes };
  const forked = new Clicks(film(tree)).withTree(tree);

  test.each(TOOLS)('a healthy branch is not measured against its trunk, by the %s tool', (tool) => {
    const places = [first.find((node) => tree.nodes[node].position[0] > 4), first.at(-8)];
    const { figures } = forked.measure(
      tool,
      0,
      places.map((node) => tree.nodes[node].position),
      'wasid',
    );
    expectNear(figures.minimalDiameterMm, 2.4, 0.2);
    expect(figures.diameterStenosisPercent).toBeLessThan(7);
    expect(figures).not.toHaveProperty('lengthMm');
  });

  test('clicks on two branches read the same in either order', () => {
    for (let z = 8; z < 12; z += 0.5) {
      const places: Vec3[] = [
        [0, 0, z],
        [8, 8, 3],
      ];
      const finding = forked.measure('segment', 0, places, 'nascet');
      expect(finding.figures.segmentLengthMm).toBeGreaterThan(20);
      expect(forked.measure('segment', 0, places.toReversed(), 'nascet')).toEqual(finding);
    }
  });
});

test('a working projection accounts for the whole of a loop, and for where it covers itself', () => {
  // Two turns of a coil whose axis runs from front to back.
  const nodes = Array.from({ length: 400 }, (_, at) => {
    const angle = (4 * Math.PI * at) / 399;
    const position: Vec3 = [16 * Math.cos(angle), (at - 200) / 12, 16 * Math.sin(angle)];
    return {
      position,
      radiusMm: 1.5,
      parent: at - 1,
      type: 1,
      arrivalS: 1 + at / 800,
      confidence: 1,
    };
  });
  const coil = new Clicks(film({ nodes })).withTree({ nodes });
  const [from, to] = [nodes[0], nodes[399]].map(({ position }) => ({ position }));
  const { cells, best } = coil.pipeline.lumen
    .of(coil.input, coil.model)
    .projectionsOfSegment({ from, to });
  const steps = nodes
    .slice(1)
    .map(({ position }, at) => normalise(subtract(position, nodes[at].position)));
  expect(399 * distance(nodes[0].position, nodes[1].position)).toBeGreaterThan(200);
  for (const cell of [...best, ...cells[9]]) {
    const { beam } = standardAxes(cell);
    const kept = meanOf(steps.map((step) => Math.sqrt(1 - dot(step, beam) ** 2)));
    expectNear(cell.foreshortening, 1 - kept, 0.02);
  }
  const frontal = cells.flat().find((cell) => !cell.primaryAngleDeg && !cell.secondaryAngleDeg);
  expect(frontal.overlap).toBeGreaterThan(0.9);
  expect(best[0].overlap).toBeLessThan(0.3);
});
