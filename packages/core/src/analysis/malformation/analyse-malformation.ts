import { isInputError } from '../../basics';
import { EditedTree, placeOf, type Knot } from '../../correct';
import { bestOf } from '../../math';
import type { Anchor, Annotation } from '../../trace';
import { isVein, outwardShare, type VesselModel } from '../../vessel';
import { classArteries, type Artery } from './arteries';
import { findCrossings, type Crossing } from './crossings';
import { describeMalformation } from './describe';
import type { Malformation, MarkedMalformation, VesselRole } from './malformation';
import { markedNidus } from './marked-nidus';
import { findPassages, type Passage, type StatedLink } from './passages';
import { Redrawing } from './redraw';
import { mayTradeDepths } from './rivals';
import { Surroundings } from './surroundings';
import { findVeins } from './veins';

/** A side branch that is shorter than this makes no fork. */
const LEAST_BRANCH_MM = 15;
const ANCHOR_REACH_MM = 2;
/** The most confidence in an artery whose depth may be another's. */
const RIVALLED = 0.75;

export interface AnalysedMalformation {
  /** With the nidus as one region, and its veins typed as veins. */
  model: VesselModel;
  malformation: Malformation;
}

/** Circles that cannot be one place leave the tree as it is, since the user is still drawing them. */
export function withMalformation(
  model: VesselModel,
  annotation: Annotation,
): { model: VesselModel; malformation: MarkedMalformation | null } {
  try {
    return analyseMalformation(model, annotation) ?? { model, malformation: null };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { model, malformation: { refused: error.message } };
  }
}

/** Null until the nidus is marked in two planes. Throws if the circles cannot be one place. */
export function analyseMalformation(
  model: VesselModel,
  annotation: Annotation,
): AnalysedMalformation | null {
  const marked = markedNidus(model, annotation);
  if (!marked) return null;
  const around = new Surroundings(model.tree, marked.region);
  const crossings = findCrossings(around);
  const nodeAt = nodeFinder(model);
  const stated = statedRoles(crossings, annotation, nodeAt);
  const veins = findVeins(around, crossings, stated);
  const arterial = crossings.filter(
    ({ outer }) => !isVein(around.nodes[outer]) && veins.every(({ nodes }) => !nodes.has(outer)),
  );
  const inflows = arterial.filter(({ isRootward }) => isRootward);
  const outflows = arterial.filter(({ isRootward }) => !isRootward);

  const redrawing = new Redrawing(around);
  const passages = findPassages(around, inflows, outflows, statedLinks(annotation, nodeAt));
  const ways = new Map<Passage, Knot[]>();
  for (const { offers } of passages.filter(({ isFed }) => isFed)) {
    for (const offer of offers) {
      const way = redrawing.join(offer);
      if (!way) continue;
      ways.set(offer, way);
      break;
    }
  }
  const classed = classArteries(
    around,
    inflows,
    { offered: passages.flatMap(({ offers }) => offers), drawn: [...ways.keys()] },
    veins[0]?.crossing.radiusMm ?? 0,
  );
  const arteries = withRoles(classed, stated);
  const knotsOf = (way: readonly number[]): Knot[] => way.map((at) => redrawing.knots[at]);
  const drawn = [
    ...arteries.map(({ role, inflow, passage, confidence }) => {
      const onward =
        role === 'inPassage' && passage
          ? [...(ways.get(passage) ?? []), ...knotsOf(passage.outflow.course)]
          : redrawing.enter(inflow);
      const knots = [...knotsOf(fromFork(around, inflow)), ...onward];
      return { role, goesOn: passage !== null, confidence, crossing: inflow, knots };
    }),
    ...veins.map((vein) => ({
      role: 'drainingVein' as const,
      goesOn: false,
      confidence: vein.chance * vein.crossing.confidence,
      crossing: vein.crossing,
      knots: redrawing.drain(vein),
    })),
  ];

  const { tree, indexOf } = redrawing.finish();
  const views = model.planes.map(({ view }) => view);
  const courses = drawn.map(({ role, knots }) =>
    role === 'drainingVein' ? [] : knots.map((knot) => tree.nodes[indexOf(knot)]),
  );
  const hasRival = (own: number): boolean =>
    views.length === 2 &&
    courses.some((other, at) => at !== own && mayTradeDepths(courses[own], other, views));
  const vessels = drawn.map(({ crossing, knots, ...vessel }, at) => ({
    ...vessel,
    confidence: Math.min(vessel.confidence, hasRival(at) ? RIVALLED : 1),
    ...(stated.get(crossing) === vessel.role && { isStated: true as const, confidence: 1 }),
    nodes: knots.map(indexOf),
    position: crossing.position,
    diameterMm: 2 * crossing.radiusMm,
    arrivalS: crossing.arrivalS,
  }));
  const nidus = { ...marked.region, arrivalS: around.arrivalS };
  const { isEloquent, drainsDeep } = annotation.malformation ?? {};
  const others = model.regions.filter(({ centre }) => outwardShare(nidus, centre) > 1);
  return {
    model: { ...model, tree, regions: [nidus, ...others] },
    malformation: { ...describeMalformation(marked, vessels, tree), isEloquent, drainsDeep },
  };
}

type NodeAt = (anchor: Anchor) => number;

/** -1 where there is none. */
function nodeFinder({ tree, planes }: VesselModel): NodeAt {
  const forest = new EditedTree(tree);
  return (anchor) => {
    const place = placeOf(planes, anchor);
    const knot = place && forest.nearest(place, ANCHOR_REACH_MM);
    return knot ? forest.knots.indexOf(knot) : -1;
  };
}

/** Each goes to the crossing that lies nearest along its vessel. The last word holds. */
function statedRoles(
  crossings: readonly Crossing[],
  { malformation }: Annotation,
  nodeAt: NodeAt,
): Map<Crossing, VesselRole> {
  return new Map(
    (malformation?.roles ?? []).flatMap(({ at, role }) => {
      const node = nodeAt(at);
      const own = crossings.filter(({ course, inner }) => inner === node || course.includes(node));
      return own.length
        ? [[bestOf(own, ({ course }) => -course.indexOf(node)), role] as const]
        : [];
    }),
  );
}

function withRoles(
  classed: readonly Artery[],
  stated: ReadonlyMap<Crossing, VesselRole>,
): Artery[] {
  const own = [...stated].flatMap(([inflow, role]) => {
    const passage = classed.find((artery) => artery.inflow === inflow)?.passage ?? null;
    return role === 'drainingVein' ? [] : { role, inflow, passage, confidence: 1 };
  });
  return [...classed.filter(({ inflow }) => !stated.has(inflow)), ...own];
}

function statedLinks({ corrections }: Annotation, nodeAt: NodeAt): StatedLink[] {
  return corrections.flatMap((made) =>
    made.kind === 'attach' ? { branch: nodeAt(made.branch), to: nodeAt(made.to) } : [],
  );
}

/** An artery's nodes along the flow, from the last fork before the nidus to the collar. */
function fromFork({ children, beyondMm, isNear }: Surroundings, { course }: Crossing): number[] {
  const fork = course.findIndex(
    (at, step) =>
      step > 0 &&
      children[at].some(
        (child) =>
          child !== course[step - 1] && !isNear[child] && beyondMm[child] >= LEAST_BRANCH_MM,
      ),
  );
  return (fork < 0 ? course : course.slice(0, fork + 1)).toReversed();
}
