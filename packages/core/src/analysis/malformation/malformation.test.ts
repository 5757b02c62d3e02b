import { modelSchema, toStored } from '../../case/stored-model';
import { anchorAt, attachment } from '../../correct';
import { attach } from '../../correct/attach';
import { EditedTree, turnRound } from '../../correct/edited-tree';
import { distance, type Vec3 } from '../../geometry';
import { caveatsOfReport, findingsOf, findingsText, type Result } from '../../findings';
import { nidusMarks, nidusOutlines } from '../../phantom';
import { avmTree } from '../../phantom/avm-tree';
import { carotidTree } from '../../phantom/carotid-tree';
import { shapeModel } from '../../pipeline';
import { viewAt } from '../../projector/testing/models';
import type { Annotation, Correction } from '../../trace';
import {
  ballRegion,
  isVein,
  outwardShare,
  VESSEL_TYPE,
  wayToRoot,
  wayUp,
  type Ellipsoid,
  type VesselModel,
} from '../../vessel';
import { spetzlerMartinGrade } from './grade';
import {
  isDoubtful,
  markedMalformationSchema,
  type Malformation,
  type MalformationVessel,
} from './malformation';

const planes = [0, 90].map((angle) => ({ runId: `${angle}`, view: viewAt(angle), startS: 0 }));

function marking(nidus: Ellipsoid, corrections: Correction[] = []): Annotation {
  const circles = nidusMarks(
    nidus,
    planes.map(({ view }) => view),
    { error: 0.15 },
  );
  const blank = { rows: 101, columns: 101, lines: [], regions: [] };
  const views = planes.map(({ runId }, at) => ({ ...blank, runId, nidus: circles[at] }));
  return { version: 1, views, corrections };
}

/** The phantom as the flow method draws it: its vein is an artery that hangs on a feeder. */
function scene(seed: number) {
  const { nodes, malformation: real } = avmTree(seed);
  const forest = new EditedTree({ nodes });
  const [veinStart, feederEnd] = [real.vein, real.feeders[0]].map(
    (way) => forest.knots[way[way.length - 1]],
  );
  turnRound(wayUp(veinStart));
  attach(forest, veinStart, feederEnd, 0.5);
  const arrivalS = (Number(veinStart.arrivalS) + Number(feederEnd.arrivalS)) / 2;
  const region = { ...real.nidus, filledShare: 0.2, arrivalS };
  const model: VesselModel = { tree: forest.toGraph(), regions: [region], planes };
  const names = {
    'feeder A': real.feeders[0],
    'feeder B': real.feeders[1],
    vein: real.vein,
    passing: real.inPassage,
  };
  const nameAt = (point: Vec3) =>
    Object.entries(names).find(([, way]) =>
      way.some((at) => distance(nodes[at].position, point) < 0.01),
    )?.[0];
  return { model, nodes, real, nameAt, annotation: marking(real.nidus) };
}

function analysed(base: VesselModel, annotation: Annotation) {
  const { model, malformation } = shapeModel(base, { annotation });
  return { model, ...(malformation as Malformation) };
}

const endOf = ({ tree }: VesselModel, { nodes }: MalformationVessel) =>
  tree.nodes[nodes[nodes.length - 1]];

describe.each([1, 2, 3, 4])('seed %d', (seed) => {
  const { model: base, nodes, real, nameAt, annotation } = scene(seed);
  const { model, vessels, ...figures } = analysed(base, annotation);

  test('has two feeders, a vein and an artery in passage, and no bystander', () => {
    expect(vessels.map(({ role, position }) => `${nameAt(position)}: ${role}`).sort()).toEqual([
      'feeder A: feeder',
      'feeder B: feeder',
      'passing: inPassage',
      'vein: drainingVein',
    ]);
    expect(endOf(model, vessels[3]).position).toEqual(nodes[Math.max(...real.inPassage)].position);
  });

  test('gets its vein typed, and rooted at the outlet', () => {
    expect(base.tree.nodes.some(isVein)).toBe(false);
    expect(endOf(model, vessels[2])).toMatchObject({
      position: nodes[real.vein[0]].position,
      parent: -1,
      type: VESSEL_TYPE.vein,
    });
  });

  test("has the region's size, and the vein's delay", () => {
    expect(figures.diametersMm[0]).toBeCloseTo(2 * Math.max(...real.nidus.halfLengthsMm));
    const fillsS = Number(nodes[Math.max(...real.vein)].arrivalS);
    expect(Math.abs(Number(figures.veinDelayS.afterInlet) - fillsS)).toBeLessThan(0.1);
  });
});

const { model: base, real, annotation, nameAt, nodes: trueNodes } = scene(1);

test('a saved model gives the same malformation when it is opened', () => {
  const stored = toStored(base);
  const opened = modelSchema.parse(JSON.parse(JSON.stringify(stored)));
  const [before, after] = [stored, opened].map(
    (model) => shapeModel(model, { annotation }).malformation,
  );
  expect(after).toEqual(before);
  expect(markedMalformationSchema.parse(after)).toMatchObject({ sizedBy: 'contrast' });
});

test('where the contrast shows no nidus, the size is that of the circles and nothing is sure', () => {
  expect(analysed(base, annotation).vessels.every(isDoubtful)).toBe(false);
  const { sizedBy, vessels, warnings } = analysed({ ...base, regions: [] }, annotation);
  expect([sizedBy, vessels.length, vessels.every(isDoubtful)]).toEqual(['marks', 4, true]);
  expect(warnings[0]).toContain('only that of the circles');
});

test.each([
  ['one circle', undefined, null],
  ['a circle far above', { up: 150, wider: 1 }, 'different heights'],
  ['a far larger circle', { up: 0, wider: 5 }, 'times as wide'],
])('%s leaves the tree as it is', (_, change, cause) => {
  const [
    first,
    { nidus: { centre, radiusPx } = { centre: { x: 0, y: 0 }, radiusPx: 0 }, ...second },
  ] = annotation.views;
  const nidus = change && {
    centre: { ...centre, y: centre.y - change.up },
    radiusPx: radiusPx * change.wider,
  };
  const shape = shapeModel(base, {
    annotation: { ...annotation, views: [first, { ...second, nidus }] },
  });
  expect(shape.model).toEqual(base);
  expect(shape.malformation).toEqual(cause && { refused: expect.stringContaining(cause) });
});

describe('with the artery in passage hung on a feeder', () => {
  const indexOf = (trueNode: number) =>
    base.tree.nodes.findIndex(({ position }) => position === trueNodes[trueNode].position);
  const beyond = indexOf(real.inPassage[real.inPassage.length - 26]);
  const feederEnd = indexOf(Math.max(...real.feeders[1]));
  const sourcesOf = ({ tree }: VesselModel) => {
    const tip = tree.nodes.findIndex(
      ({ position }) => position === trueNodes[Math.max(...real.inPassage)].position,
    );
    return wayToRoot(tree, tip).map((at) => nameAt(tree.nodes[at].position));
  };
  const correction = attachment(base, beyond, feederEnd);

  test('by the reconstruction, it is joined to its own start again', () => {
    const wrong = shapeModel(base, {
      annotation: { ...annotation, views: [], corrections: [correction] },
    }).model;
    expect(sourcesOf(wrong)).toContain('feeder B');
    expect(sourcesOf(analysed(wrong, annotation).model)).not.toContain('feeder B');
  });

  test('by the user, it stays there', () => {
    expect(sourcesOf(analysed(base, marking(real.nidus, [correction])).model)).toContain(
      'feeder B',
    );
  });
});

test('a mark anywhere on a tree keeps all that lies away from it, and lists unbroken vessels', () => {
  const tree = carotidTree(1);
  let listed = 0;
  for (let at = 0; at < tree.nodes.length; at += 97) {
    const nidus = ballRegion({ centre: tree.nodes[at].position, radiusMm: 5 + (at % 11) });
    const { model, vessels, centre } = analysed({ tree, regions: [], planes }, marking(nidus));
    const { nodes } = model.tree;
    const kept = new Set(nodes.map(({ position }) => position));
    const away = tree.nodes.filter(({ position }) => distance(position, centre) > 30);
    expect(away.every(({ position }) => kept.has(position))).toBe(true);
    expect(outwardShare(model.regions[0], nidus.centre)).toBeLessThan(1);
    for (const { role, nodes: way } of vessels) {
      const down = role === 'drainingVein' ? way.toReversed() : way;
      expect(down.slice(1).map((node) => nodes[node].parent)).toEqual(down.slice(0, -1));
    }
    listed += vessels.length;
  }
  expect(listed).toBeGreaterThan(10);
});

test('the findings name each vessel, and say which are doubtful', () => {
  const textOf = (model: VesselModel) => {
    const { malformation } = shapeModel(model, { annotation });
    const report = { warnings: [], views: [], calibration: {}, malformation } as never;
    const saved = { acquisitions: [{ views: [] }], result: { report } };
    return findingsText(
      findingsOf({ case: saved, model } as unknown as Result),
      caveatsOfReport(report),
    );
  };
  expect(textOf(base)).toMatch(/Longest diameter of the nidus: 20\.?\d? mm/);
  // These feeders rise side by side, and may have traded their depths.
  expect(textOf(base)).toMatch(
    /Feeding artery 2 \(doubtful\)\n[^]*Draining vein 1\n[^]*Artery in passage 1/,
  );
  expect(textOf({ ...base, regions: [] })).toContain('Draining vein 1 (doubtful)\n');
});

test.each([1, 2, 3])(
  'outlines size a nidus that the contrast shows too large (seed %d)',
  (seed) => {
    const { model, real, annotation } = scene(seed);
    const [a, b, c] = real.nidus.halfLengthsMm;
    const regions = [{ ...model.regions[0], halfLengthsMm: [a, b, c].map((mm) => 1.25 * mm) }];
    const outlines = nidusOutlines(
      real.nidus,
      planes.map(({ view }) => view),
    );
    const views = annotation.views.map((view, at) => ({ ...view, nidus: outlines[at] }));
    const found = analysed({ ...model, regions }, { ...annotation, views });
    expect([found.sizedBy, found.model.regions[0].isNidus]).toEqual(['outlines', true]);
    expect(Math.abs(found.diametersMm[0] - 2 * Math.max(a, b, c))).toBeLessThan(1);
    expect(found.volumeMm3 / ((4 / 3) * Math.PI * a * b * c)).toBeCloseTo(1, 1);
  },
);

test.each([
  ['inPassage', 'feeder'],
  ['feeder', 'inPassage'],
  ['drainingVein', 'feeder'],
])('the user makes a %s vessel a %s one, and it is then no vein', (from, role) => {
  const { model, annotation } = scene(1);
  const vessel = analysed(model, annotation).vessels.find((each) => each.role === from);
  const malformation = { roles: [{ at: anchorAt(planes, vessel), role }] };
  const found = analysed(model, { ...annotation, malformation });
  const same = found.vessels.filter(({ position }) => distance(position, vessel.position) < 1);
  expect(same).toMatchObject([{ role, isStated: true, confidence: 1 }]);
  expect(
    same[0].nodes.filter((at) => !found.model.tree.nodes[at] || isVein(found.model.tree.nodes[at])),
  ).toEqual([]);
});

test.each([
  [29.9, false, false, 1],
  [30, true, false, 3],
  [60, false, true, 3],
  [60.1, true, true, 5],
  [20, true, undefined, null],
])('%f mm, eloquent %s and deep %s is grade %s', (mm, isEloquent, drainsDeep, grade) => {
  expect(spetzlerMartinGrade({ diametersMm: [mm, 10, 10], isEloquent, drainsDeep })).toBe(grade);
});
