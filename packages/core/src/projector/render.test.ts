import { cross, distance, dot, project, subtract, type Vec3 } from '../geometry';
import { sampleBilinear } from '../image';
import { Random } from '../phantom/random';
import { flowColour } from '../run';
import { VESSEL_TYPE, type Lesion, type VesselNode } from '../vessel';
import { colourScale, vertexColours } from './colour-scale';
import { meshOf, type Mesh } from './mesh';
import { renderAngiogram } from './angiogram';
import { renderSurface } from './shaded-surface';
import { node, region, viewAt } from './testing/models';
import { treePainter } from './tree-pictures';

const vessels = (nodes: VesselNode[], regions: Lesion[] = []) => ({ tree: { nodes }, regions });
const vectorAt = (values: Float32Array, at: number): Vec3 => [
  values[3 * at],
  values[3 * at + 1],
  values[3 * at + 2],
];
const upright = (more: Partial<VesselNode> = {}) => [
  node([0, 0, -10], -1, more),
  node([0, 0, 10], 0, more),
];

function inspect({ positions, normals, triangles }: Mesh) {
  const count = positions.length / 3;
  const edges = new Set<number>();
  const groups = Array.from({ length: count }, (_, vertex) => vertex);
  const groupOf = (vertex: number): number => {
    while (groups[vertex] !== vertex) vertex = groups[vertex] = groups[groups[vertex]];
    return vertex;
  };
  let [volumeMm3, inward] = [0, 0];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => {
      const [from, to] = [triangles[at + corner], triangles[at + ((corner + 1) % 3)]];
      edges.add(from * count + to);
      groups[groupOf(from)] = groupOf(to);
      return vectorAt(positions, from);
    });
    volumeMm3 += dot(a, cross(b, c)) / 6;
    if (dot(cross(subtract(b, a), subtract(c, a)), vectorAt(normals, triangles[at])) < 0) inward++;
  }
  const hasTwin = (edge: number) => edges.has((edge % count) * count + Math.floor(edge / count));
  return {
    isClosed: edges.size === triangles.length && [...edges].every(hasTwin),
    pieces: groups.filter((group, vertex) => group === vertex).length,
    holes: 1 - (count - triangles.length / 6) / 2,
    volumeMm3,
    inward,
  };
}

describe('the mesh', () => {
  test('has the volume of a tube and of a region, faces outward and names both', () => {
    const mesh = meshOf(vessels(upright(), [region([20, 0, 0])]));
    const { volumeMm3, ...shape } = inspect(mesh);
    expect(shape).toMatchObject({ isClosed: true, pieces: 2, inward: 0 });
    expect(volumeMm3 / (Math.PI * (4 * 20 + (4 / 3) * (8 + 3 * 4 * 6)))).toBeCloseTo(1, 1.8);
    expect(mesh.nodes.every((owner, at) => (owner === -1) === mesh.positions[3 * at] > 10)).toBe(
      true,
    );
  });

  test('is one skin over a fork, and keeps a hair-thin branch whole and thin', () => {
    const twig = { radiusMm: 0.08 };
    const mesh = meshOf(
      vessels([
        ...upright(),
        node([9, 4, 15], 1, twig),
        node([29, 4, 15], 2, twig),
        node([36, -9, 26], 3, twig),
      ]),
    );
    expect(inspect(mesh)).toMatchObject({ isClosed: true, pieces: 1, holes: 0 });
    const radiiMm = [...mesh.nodes.keys()]
      .map((at) => vectorAt(mesh.positions, at))
      .filter(([x]) => x > 12 && x < 26)
      .map((position) => distance(position, [position[0], 4, 15]));
    expect([Math.min(...radiiMm), Math.max(...radiiMm)]).toEqual([
      expect.closeTo(0.08, 2),
      expect.closeTo(0.08, 2),
    ]);
  });

  test('is closed where thin vessels graze each other', () => {
    const random = new Random(4);
    const knot = Array.from({ length: 80 }, (_, at) => {
      const [x, y, z] = random.direction();
      return node([5 * x, 5 * y, 5 * z], at - 1, { radiusMm: 0.2 });
    });
    expect(inspect(meshOf(vessels(knot))).isClosed).toBe(true);
  });

  test('is empty for no vessels', () => {
    expect(meshOf(vessels([])).triangles).toHaveLength(0);
  });
});

describe('colours', () => {
  const model = vessels(
    [node([0, 0, 0], -1), node([0, 0, 1], 0, { arrivalS: null, type: VESSEL_TYPE.vein })],
    [region([9, 0, 0])],
  );

  test("are the 2D maps' for arrival, and grey without one", () => {
    const scale = colourScale(model, 'arrival', [0, 4]);
    expect([...vertexColours(Int32Array.of(0, -1, 1), scale)]).toEqual([
      ...flowColour(0.25),
      ...flowColour(0.5),
      112,
      112,
      112,
    ]);
    expect(colourScale(vessels(upright({ arrivalS: null })), 'arrival').range).toBeNull();
  });

  test('tell arteries, veins and regions apart', () => {
    const { nodes, regions, stops } = colourScale(model, 'kind');
    expect([...nodes, ...regions]).toEqual(stops.flat());
  });
});

describe('the virtual angiogram', () => {
  const at = (
    model: ReturnType<typeof vessels>,
    point: Vec3,
    angleDeg = 0,
    timeS: number | null = null,
  ) => {
    const { x, y } = project(viewAt(angleDeg), point);
    return sampleBilinear(renderAngiogram(model, viewAt(angleDeg), timeS), x, y);
  };

  test('gives the chord across a tube, along it, and through two in a row', () => {
    expect(at(vessels(upright()), [1, 0, 0])).toBeCloseTo(2 * Math.sqrt(3), 0.7);
    expect(at(vessels([node([-8, 0, 0], -1), node([8, 0, 0], 0)]), [0, 0, 0], 90)).toBeCloseTo(
      20,
      1,
    );
    expect(at(vessels([...upright(), node([0, 9, 0], -1)]), [0, 0, 0])).toBeCloseTo(8, 0.7);
  });

  test('counts shared lumen once', () => {
    expect(at(vessels([...upright(), node([0, 0, -10], 1)]), [0, 0, 0])).toBeCloseTo(4, 0.7);
  });

  test('shows a region where it projects, by its filled share', () => {
    const model = vessels([], [region([4, -2, 3], { filledShare: 0.5 })]);
    expect(at(model, [4, -2, 3], 45)).toBeCloseTo(4, 1);
    expect(at(model, [4, -2, 3], -45)).toBeCloseTo(6, 1);
    expect(at(model, [4, -2, -3], 45)).toBe(0);
  });

  test('is half as dense at the arrival as at its peak, and clear long before', () => {
    const model = vessels(upright());
    const shares = [0, 1, 1.64].map(
      (timeS) => at(model, [0, 0, 0], 0, timeS) / at(model, [0, 0, 0]),
    );
    expect(shares).toEqual([0, expect.closeTo(0.5, 2), expect.closeTo(1, 2)]);
  });
});

describe('a shaded picture', () => {
  test('from the front has the left on its right, and the front in front', () => {
    const mesh = meshOf(vessels([node([6, -5, 6], -1), node([6, 5, 6], -1)]));
    const colours = new Uint8Array(3 * mesh.nodes.length);
    mesh.nodes.forEach((owner, at) => (colours[3 * at + owner] = 255));
    const camera = {
      primaryAngleDeg: 0,
      secondaryAngleDeg: 0,
      rows: 41,
      columns: 41,
      mmPerPixel: 0.5,
    };
    const { rgb } = renderSurface(mesh, colours, { ...camera, centre: [0, 0, 0] });
    const pixel = (x: number, y: number) => [
      ...rgb.subarray(3 * (41 * y + x), 3 * (41 * y + x + 1)),
    ];
    expect(pixel(32, 8)).toEqual([expect.closeTo(255, -1.3), 0, 0]);
    expect([...pixel(8, 8), ...pixel(32, 32)]).toEqual([0, 0, 0, 0, 0, 0]);
  });

  test('dashes a doubtful vessel, and no other', () => {
    const darkSteps = (confidence: number) => {
      const model = vessels(upright({ confidence }));
      const { rgb, rows, columns } = treePainter(model, meshOf(model), [], 256)([0]);
      const redAt = (y: number) => rgb[3 * (y * columns + columns / 2)];
      return Array.from({ length: 140 }, (_, y) => y + rows / 2 - 90).filter(
        (y) => redAt(y) - redAt(y + 1) > 60,
      ).length;
    };
    expect(darkSteps(0.8)).toBe(0);
    expect(darkSteps(0.79)).toBeGreaterThanOrEqual(4);
  });
});
