import { attachment, choosing, inletAt, stretchAt, verdictOn } from './state-correction';
import { correctModel } from './correct-model';
import { cropModel } from './crop';
import { findDoubts } from './doubts';
import { markedBall } from './marked-ball';
import { addScaled, distance, project, type Vec3 } from '../geometry';
import {
  distanceFrom,
  FORK,
  fork,
  INLET,
  LEFT_TIP,
  lineAlong,
  nearestNode,
  planesOf,
  RIGHT_TIP,
  vessel,
  wayBack,
} from '../methods/flow/testing/scene';
import type { Annotation, Centerline, Correction } from '../trace';
import type { VesselModel, VesselTree } from '../vessel';

const planes = planesOf([fork()], { frameCount: 1 }).map(({ name, view }) => ({
  runId: name,
  view,
  startS: 0,
}));
const modelOf = (tree: VesselTree): VesselModel => ({ tree, regions: [], planes });
const whole = modelOf(fork());
const nodeAt = ({ tree }: VesselModel, place: Vec3) => tree.nodes.indexOf(nearestNode(tree, place));
const roots = ({ nodes }: VesselTree) => nodes.filter(({ parent }) => parent < 0);

function saying(corrections: Correction[], lines: Centerline[][] = [[], []]): Annotation {
  const views = planes.map(({ runId, view: { rows, columns } }, plane) => {
    return { runId, rows, columns, lines: lines[plane], regions: [] };
  });
  return { version: 1, views, corrections };
}

const rightBranch = stretchAt(whole, nodeAt(whole, RIGHT_TIP));
const ghostOfRight = verdictOn(whole, rightBranch, 'ghost');
const withoutRight = correctModel(whole, saying([ghostOfRight])).model;
const linesOfRight = (origin: Centerline['origin']) =>
  planes.map(({ view }) => {
    const nodes = [nodeAt(whole, FORK), ...rightBranch].map((node) => whole.tree.nodes[node]);
    return [lineAlong(nodes, view, origin)];
  });

test('a ghost goes and its neighbours stay, also in a reconstruction that lies a little elsewhere', () => {
  const nodes = whole.tree.nodes.map((node) => ({
    ...node,
    position: addScaled(node.position, [1, -1, 1], 0.25),
  }));
  for (const base of [whole, modelOf({ nodes })]) {
    const { tree } = correctModel(base, saying([ghostOfRight])).model;
    expect(distanceFrom(tree, [-8, -9, 8])).toBeGreaterThan(10);
    expect(distanceFrom(wayBack(tree, LEFT_TIP), INLET)).toBeLessThan(0.5);
  }
});

test('what hangs on a ghost stays, and is the first doubt', () => {
  const middle = verdictOn(whole, rightBranch.slice(5, 25), 'ghost');
  const { tree } = correctModel(whole, saying([middle])).model;
  expect(distanceFrom(tree, RIGHT_TIP)).toBeLessThan(0.1);
  expect(findDoubts({ tree }, 5)).toMatchObject([{ isUnfed: true, chance: 0 }]);
});

test('a new inlet roots the tree', () => {
  const { tree } = correctModel(whole, saying([inletAt(whole, nodeAt(whole, LEFT_TIP) - 3)])).model;
  expect(roots(tree).map(({ position }) => distance(position, LEFT_TIP) < 0.1)).toEqual([true]);
  expect(tree.nodes).toHaveLength(whole.tree.nodes.length);
});

test('a branch is attached elsewhere by an uncertain bridge, but never to what it feeds', () => {
  const [branch, parent] = [rightBranch[20], nodeAt(whole, [12, 4, 6])];
  const { model, unapplied } = correctModel(
    whole,
    saying([attachment(whole, branch, parent), attachment(whole, 3, parent)]),
  );
  const way = wayBack(model.tree, RIGHT_TIP);
  expect(distanceFrom(way, [12, 4, 6])).toBeLessThan(0.5);
  expect(Math.min(...way.nodes.map(({ confidence }) => confidence))).toBeLessThan(0.5);
  expect(unapplied).toEqual([1]);
});

test.each([
  ['both planes', linesOfRight('traced'), 0.9],
  ['one plane', [linesOfRight('traced')[0], linesOfRight('detected')[1]], 0.5],
])('a vessel traced in %s joins the tree', (_, lines, confidence) => {
  const { tree } = correctModel(withoutRight, saying([], lines)).model;
  expect(distanceFrom(tree, RIGHT_TIP)).toBeLessThan(1);
  expect(nearestNode(tree, RIGHT_TIP)).toMatchObject({ confidence });
  expect(nearestNode(tree, RIGHT_TIP).radiusMm).toBeCloseTo(0.55, 1);
  expect(roots(tree)).toHaveLength(1);
});

test('a traced vessel replaces a stretch that was drawn at a wrong depth, and takes over its branches', () => {
  const bulge = (at: number) => 3.5 * Math.max(0, 1 - Math.abs(at - rightBranch[30]) / 12);
  const nodes = whole.tree.nodes.map((node, at) => ({
    ...node,
    position: addScaled(node.position, [0.7, -0.7, 0], bulge(at)),
  }));
  const apex = nodes[rightBranch[30]];
  const twig = addScaled(apex.position, [0, 0, -1], 9);
  nodes.push({ ...apex, parent: rightBranch[30], position: twig });
  const { tree } = correctModel(modelOf({ nodes }), saying([], linesOfRight('traced'))).model;
  const strayMm = wayBack(tree, RIGHT_TIP).nodes.map(({ position }) =>
    distanceFrom(whole.tree, position),
  );
  expect(Math.max(...strayMm)).toBeLessThan(1.3);
  expect(distanceFrom(tree, apex.position)).toBeGreaterThan(2);
  expect([distanceFrom(tree, twig), roots(tree).length]).toEqual([0, 1]);
});

test('"the same vessel" is sure near the clicks, and followed to the tree as a guess', () => {
  const place = whole.tree.nodes[rightBranch[rightBranch.length - 4]].position;
  const [a, b] = planes.map(({ runId, view }) => ({ runId, ...project(view, place) }));
  const same: Correction = { kind: 'same', at: { pixels: [a, b], arrivalS: null } };
  const { tree } = correctModel(withoutRight, saying([same], linesOfRight('detected'))).model;
  expect(roots(tree)).toHaveLength(1);
  expect([place, [-4, -4, 0] as const].map((at) => nearestNode(tree, at).confidence)).toEqual([
    0.9, 0.5,
  ]);
  expect(correctModel(withoutRight, saying([same])).unapplied).toEqual([0]);
});

test('a radius and an arrival that were set by hand hold there, and fade along the vessel', () => {
  const [[line]] = linesOfRight('detected');
  const { radiusPx, arrivalS } = line.points[31];
  const lateS = arrivalS + 0.2;
  Object.assign(line.points[31], { radiusPx: 2 * radiusPx, arrivalS: lateS });
  Object.assign(line.points[31], { radiusByHand: true, arrivalByHand: true });
  const { nodes } = correctModel(whole, saying([], [[line], []])).model.tree;
  const [there, upstream] = [30, 15].map((at) =>
    nearestNode({ nodes }, whole.tree.nodes[rightBranch[at]].position),
  );
  expect([there.radiusMm, there.arrivalS, upstream.radiusMm]).toEqual(
    [1.1, lateS, 0.55].map((value) => expect.closeTo(value, 2)),
  );
});

test('doubts come by how much hangs on them, and a confirmed one is gone', () => {
  const [trunk, twig] = [13, rightBranch[rightBranch.length - 25]];
  const nodes = whole.tree.nodes.map((node, at) => ({
    ...node,
    linkChance: Math.abs(at - trunk) <= 8 ? 0.5 : Math.abs(at - twig) <= 12 ? 0.1 : 1,
  }));
  const doubted = modelOf({ nodes });
  const doubts = findDoubts(doubted, 5);
  expect(doubts.map(({ nodes: [node] }) => node)).toEqual([5, twig - 12]);
  const { model } = correctModel(doubted, saying([verdictOn(doubted, doubts[0].nodes, 'confirm')]));
  expect(findDoubts(model, 5).map(({ downstreamMm }) => downstreamMm)).toEqual([
    doubts[1].downstreamMm,
  ]);
});

test('a doubt offers its two likeliest alternatives, and the chosen one feeds the branch along its course', () => {
  const branch = rightBranch[25];
  const nodes = whole.tree.nodes.map((node, at) => ({
    ...node,
    linkChance: Math.abs(at - branch) <= 6 ? 0.5 : 1,
  }));
  const from = (place: Vec3, chance: number) => ({
    course: [nearestNode({ nodes }, place).position, [2, -8, 12] as const, nodes[branch].position],
    chance,
  });
  const alternatives = [
    from([2, -1, -19], 0.05),
    from([12, 4, 6], 0.4),
    from(LEFT_TIP, 0.1),
    from(RIGHT_TIP, 0.45),
  ];
  const doubted = { ...modelOf({ nodes }), alternatives };
  const [{ choices }] = findDoubts(doubted, 1);
  expect(choices.map(({ chance }) => chance)).toEqual([0.4, 0.1]);
  const { model } = correctModel(doubted, saying([choosing(doubted, choices[0])]));
  const way = wayBack(model.tree, RIGHT_TIP);
  expect(distanceFrom(way, [12, 4, 6])).toBeLessThan(0.5);
  expect(distanceFrom(way, [2, -8, 12])).toBeLessThan(0.01);
  expect(findDoubts(model, 5).flatMap((doubt) => doubt.choices)).toEqual([]);
});

test('a focus keeps what lies in both circles, fed from where the flow enters', () => {
  const circled = (...places: Vec3[]): Annotation => {
    const annotation = saying([]);
    annotation.views.forEach((marked, plane) => {
      marked.focus = { centre: project(planes[plane].view, places[plane]), radiusPx: 22 };
    });
    return annotation;
  };
  const ball = markedBall(circled(FORK, FORK), planes, 'focus');
  const { nodes } = cropModel(whole, ball).tree;
  expect(Math.max(...nodes.map(({ position }) => distance(position, FORK)))).toBeCloseTo(9.6, 0);
  expect(roots({ nodes }).map(({ position }) => position[2] < -16)).toEqual([true]);
  expect(() => markedBall(circled(INLET, LEFT_TIP), planes, 'focus')).toThrow(/different heights/);
  const elsewhere = modelOf(vessel([40, 0, 0], [[50, 0, 10]], 1, 0));
  expect(() => cropModel(elsewhere, ball)).toThrow(/No vessel was found in the focus/);
});
