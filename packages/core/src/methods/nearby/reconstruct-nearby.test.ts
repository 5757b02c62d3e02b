import { formatCase, parseCase } from '../../case';
import { describedRun, fromHeader } from '../../case/testing/descriptions';
import { add, distance, project, type Vec3 } from '../../geometry';
import { cArm } from '../../geometry/testing/geometries';
import { median } from '../../math';
import { toMeasuredFinding } from '../../analysis/lumen';
import type { Run } from '../../run';
import { childrenOf, SURE, viewInFrame, type VesselTree } from '../../vessel';
import {
  agreement,
  gapTo,
  lengthOf,
  reconstructed,
  simulatedRoll,
  SIZE,
  tubes,
} from './testing/rolls';

const OVER_20 = [-10, -3, 3, 10];
const depthSdOf = ({ nodes }: VesselTree) => median(nodes.map(({ depth }) => depth.sdMm));
const rootsOf = ({ nodes }: VesselTree) => nodes.filter(({ parent }) => parent < 0).length;

describe('a looping catheter', () => {
  const { run, truth } = simulatedRoll({ anglesDeg: OVER_20 });
  let whole: Awaited<ReturnType<typeof reconstructed>>;
  beforeAll(async () => (whole = await reconstructed([run])));

  test('is one curve of the true shape, length and width', () => {
    const { tree, report, nonTubes } = whole;
    expect(report.method).toBe('nearby');
    expect(childrenOf(tree).filter(({ length }) => length !== 1)).toEqual([[]]);
    expect(agreement(tree, truth, 1)).toBeGreaterThan(0.97);
    expect(lengthOf(tree) / lengthOf(truth)).toBeCloseTo(1, 1.5);
    expect(median(tree.nodes.map(({ radiusMm }) => radiusMm))).toBeCloseTo(0.85, 1);
    expect(distance(tree.nodes[0].position, truth.nodes[0].position)).toBeLessThan(2);
    expect(nonTubes).toEqual([]);
  });

  test('is saved with its depth and a view for each frame', () => {
    const { model } = parseCase(formatCase(whole.case), 'case').result;
    expect(model).toEqual(JSON.parse(JSON.stringify(whole.case.result.model)));
    expect(viewInFrame(model, 'roll', 3).beam[0]).toBeCloseTo(Math.sin(Math.PI / 18), 3);
  });

  test('is found in two stills 2° apart, and says how much less sure that is', async () => {
    const { frames, description } = simulatedRoll({ anglesDeg: [0, 2] }).run;
    const stills = frames.map((frame, at) => ({
      frames: [frame],
      description: {
        ...description,
        id: `still ${at}`,
        frameCount: 1,
        roll: null,
        geometry: { ...description.geometry, ...fromHeader({ primaryAngleDeg: 2 * at }) },
      },
    }));
    const { tree, report } = await reconstructed(stills);
    expect(agreement(tree, truth, 3)).toBeGreaterThan(0.9);
    expect(depthSdOf(tree)).toBeGreaterThan(3 * depthSdOf(whole.tree));
    expect(tree.nodes.some(({ confidence }) => confidence >= SURE)).toBe(false);
    expect(report.warnings.join()).toMatch(/error of 0.1° changes every depth by 5 %/);
  });

  test('is not mirrored when the frames are stored flipped', async () => {
    const frames = run.frames.map((frame) =>
      frame.map((_, at) => frame[at + SIZE - 1 - 2 * (at % SIZE)]),
    );
    const geometry = { ...run.description.geometry, ...fromHeader({ orientation: ['R', 'F'] }) };
    const { tree } = await reconstructed([
      { frames, description: { ...run.description, geometry } },
    ]);
    expect(agreement(tree, truth, 1)).toBeGreaterThan(0.97);
  });

  test('keeps its shape when the frames jolt, and says that they did', async () => {
    const rowsDown = [1, -1, -1, 1];
    const frames = run.frames.map((frame, index) =>
      frame.map((value, at) => frame[at - SIZE * rowsDown[index]] ?? value),
    );
    const { tree, report } = await reconstructed([{ ...run, frames }]);
    expect(agreement(tree, truth, 1)).toBeGreaterThan(0.97);
    expect(report.warnings.join()).toMatch(/shifted by up to 0.[34] mm/);
    expect(whole.report.warnings.join()).not.toMatch(/shifted/);
  });
});

describe('two tubes that meet in every frame', () => {
  const upright: Vec3[] = [
    [-4, 0, -30],
    [0, 0, 0],
    [-3, 4, 30],
  ];
  const crossing: Vec3[] = [
    [-22, 14, -22],
    [0, 14, 0],
    [22, 14, 22],
  ];
  const { run } = simulatedRoll({ anglesDeg: OVER_20, tree: tubes(0.8, upright, crossing) });

  test('stay apart if they lie at different depths, and either can be picked', async () => {
    const both = await reconstructed([run]);
    expect(rootsOf(both.tree)).toBe(2);
    expect(both.report.warnings.join()).toMatch(/in 2 pieces/);

    const pixel = project(viewInFrame(both.model, 'roll', 3), [15, 14, 15]);
    const { tree } = await reconstructed([run], { ...pixel, frame: 3 });
    expect(agreement(tree, tubes(0.8, crossing), 1)).toBeGreaterThan(0.9);
  });

  test('are one tree if they meet in depth as well', async () => {
    const truth = tubes(0.8, upright, [upright[1], [22, 0, 22]]);
    const { tree } = await reconstructed([simulatedRoll({ anglesDeg: OVER_20, tree: truth }).run]);
    const forks = childrenOf(tree).flatMap((children, at) => (children.length > 1 ? at : []));
    expect([rootsOf(tree), forks.length]).toEqual([1, 1]);
    expect(distance(tree.nodes[forks[0]].position, upright[1])).toBeLessThan(4);
    expect(tree.nodes.some(({ linkChance }) => linkChance < 1)).toBe(true);
  });

  test.each([
    [{ x: 20, y: 20, frame: 0 }, /no tube was found at column 20, row 20/],
    [{ x: 20, y: 20, frame: 4 }, /frame 5, and the run has 4/],
  ])('a pick at %j is refused', (follow, cause) =>
    expect(reconstructed([run], follow)).rejects.toThrow(cause),
  );
});

describe('a tube whose outline changes', () => {
  const { nodes } = tubes(1, [
    [-3, -6, -35],
    [0, 0, 0],
    [4, 6, 35],
  ]);
  const found = (changed: VesselTree['nodes']) =>
    reconstructed([simulatedRoll({ anglesDeg: OVER_20, tree: { nodes: changed } }).run]);

  test('has its narrowing and its length measured between two places', async () => {
    const radiusAt = (z: number) => 1.5 - 0.6 * Math.exp(-(z * z) / 18);
    const result = await found(
      nodes.map((node) => ({ ...node, radiusMm: radiusAt(node.position[2]) })),
    );
    const between = nodes.slice(10, 61).map((node, at) => ({ ...node, parent: at - 1 }));
    const [from, to] = [between[0], between.at(-1)].map(({ position }) => ({ position }));
    const request = { id: 1, kind: 'segment', rule: 'diameter', from, to } as const;
    const measured = result.pipeline.lumen.measure(result.case, result.model, request);
    const { figures, interval95 } = toMeasuredFinding(request, measured);
    expect(Math.abs(figures.diameterStenosisPercent - 40)).toBeLessThan(8);
    const [least, most] = interval95.segmentLengthMm;
    expect(lengthOf({ nodes: between })).toBeGreaterThan(least);
    expect(lengthOf({ nodes: between })).toBeLessThan(most);
    expect(most - least).toBeLessThan(3);
    expect(result.nonTubes).toEqual([]);
  });

  test.each<[string, Vec3, number[]]>([
    ['round it', [0, 0, 0], [-4, 4]],
    ['on its side', [4.5, 0, 0], [-1, 8.5]],
  ])(
    'is marked where a sac lies %s, and both edges are kept in 3D',
    async (_, centre, extremes) => {
      // The phantom sweeps flat discs, which along the beam add up to a ball.
      const ball = Array.from({ length: 33 }, (_, at) => ({
        ...nodes[0],
        position: add(centre, [0, at / 4 - 4, 0]),
        radiusMm: Math.sqrt(16 - (at / 4 - 4) ** 2),
        parent: at ? nodes.length + at - 1 : -1,
      }));
      const { tree, nonTubes } = await found([...nodes, ...ball]);
      expect([rootsOf(tree), nonTubes.length]).toEqual([1, 1]);
      expect(lengthOf(tree) / lengthOf({ nodes })).toBeCloseTo(1, 1);
      const marked = tree.nodes.filter(({ isNotTube }) => isNotTube);
      expect(gapTo({ nodes: marked }, [0, 0, 0])).toBeLessThan(1);
      expect(marked.every(({ position }) => Math.abs(position[2]) < 5)).toBe(true);
      const middles = nonTubes[0].edges
        .map((edge) => edge[edge.length >> 1])
        .sort(([a], [b]) => a - b);
      middles.forEach((middle, side) =>
        expect(distance(middle, [extremes[side], 0, 0])).toBeLessThan(1.5),
      );
    },
  );
});

describe('what cannot give depth is refused', () => {
  const unread = (changes: object): Run => ({
    frames: [],
    description: describedRun('a', changes),
  });
  const geometry = fromHeader(cArm(0, 0));

  test.each([
    [{ geometry, roll: [cArm(0, 0), cArm(0.4, 0)] }, /0\.4° apart.*too close to give depth/],
    [{ geometry, roll: [cArm(0, 0), cArm(40, 0)] }, /40° lie between neighbouring views/],
    [{ geometry }, /only one run, from a fixed direction/],
    [{}, /has no C-arm angles/],
  ])('by its header (%#)', (header, cause) =>
    expect(reconstructed([unread(header)])).rejects.toThrow(cause),
  );

  test.each<[string, Vec3[], RegExp]>([
    [
      'a head without a tube',
      [
        [0, 0, 300],
        [0, 0, 310],
      ],
      /no catheter or filled vessel|no tube is/,
    ],
    [
      'a tube along the roll',
      [
        [-30, 0, 0],
        [30, 0, 0],
      ],
      /along the C-arm's path/,
    ],
  ])('%s', (_, path, cause) => {
    const { run } = simulatedRoll({ anglesDeg: [-2, 0, 2], tree: tubes(0.8, path) });
    return expect(reconstructed([run])).rejects.toThrow(cause);
  });
});
