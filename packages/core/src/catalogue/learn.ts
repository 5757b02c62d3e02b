import { InputError } from '../basics';
import { median } from '../math';
import { stepLengthsMm, SURE, VESSEL_TYPE, type VesselNode, type VesselTree } from '../vessel';
import { alignTree } from './align';
import { cellsWith } from './atlas';
import { TERRITORIES, type Catalogue } from './catalogue';
import { discriminate, type Verdict } from './discriminate';
import { jointsOf } from './instance';
import { axesFor, placed, type Pose } from './pose';
import { isBrain } from './recognise';
import { NO_SAMPLES, withSample } from './tally';

/** Less than this cannot be placed in the head. */
const LEAST_LEARNT_MM = 100;
/** Half of an ACA lies nearer than this to the midline. */
const ACA_FROM_MIDLINE_MM = 3;

export interface Lesson extends Verdict {
  /** The same object if the tree was known. */
  catalogue: Catalogue;
}

/**
 * Adds the sure, named arteries of one hemisphere. `guide` gives the frame that it is placed in; with
 * none learnt, the tree's own frame becomes the catalogue's. The verdict's nodes are of those arteries.
 */
export function learnTree(
  catalogue: Catalogue,
  whole: VesselTree,
  name: string,
  guide: Catalogue = catalogue,
): Lesson {
  const named = namedPart(whole);
  if (stepLengthsMm(named).reduce((sum, mm) => sum + mm, 0) < LEAST_LEARNT_MM) {
    throw new InputError(
      `${name}: has under ${LEAST_LEARNT_MM} mm of sure ICA, ACA, MCA or PCA (types 1 to 4) to learn; name and confirm its arteries first`,
    );
  }
  const pose = guide.rows.length ? poseIn(guide, named, name) : ownPose(named, name);
  const tree = {
    nodes: named.nodes.map((node) => ({ ...node, position: placed(pose, node.position) })),
  };
  const joints = jointsOf(tree);
  const { mapping, ...verdict } = discriminate(joints, catalogue);
  if (verdict.sameAs !== null) return { ...verdict, catalogue };

  const [furcations, fragments] = [[...catalogue.furcations], [...catalogue.fragments]];
  const row: number[] = [];
  const ends: number[] = [];
  joints.forEach(({ kind, type, parent, figures, wayFigures }, at) => {
    const to = mapping[at].furcation < 0 ? furcations.length : mapping[at].furcation;
    furcations[to] = {
      kind,
      type,
      tally: withSample(furcations.at(to)?.tally ?? NO_SAMPLES, figures),
    };
    ends.push(to);
    if (parent < 0) return;
    const arc = mapping[at].fragment < 0 ? fragments.length : mapping[at].fragment;
    const tally = withSample(fragments.at(arc)?.tally ?? NO_SAMPLES, wayFigures);
    fragments[arc] = { from: ends[parent], to, tally };
    row.push(arc);
  });
  const [rows, cells] = [[...catalogue.rows, row], cellsWith(catalogue.cells, tree)];
  return { ...verdict, catalogue: { ...catalogue, furcations, fragments, rows, cells } };
}

export function summariseLesson({ sameAs, parts }: Lesson): {
  isKnown: boolean;
  lengthMm: number;
  newMm: number;
} {
  const lengthOf = (some: Lesson['parts']): number =>
    some.reduce((sum, { lengthMm }) => sum + lengthMm, 0);
  const newMm = lengthOf(parts.filter(({ heldBy }) => !heldBy.length));
  return { isKnown: sameAs !== null, lengthMm: lengthOf(parts), newMm };
}

/** A doubtful stretch may be a ghost, which must not become anatomy. */
function namedPart({ nodes }: VesselTree): VesselTree {
  const kept: VesselNode[] = [];
  const indices: number[] = [];
  for (const node of nodes) {
    const isKept = TERRITORIES.some((type) => type === node.type) && node.confidence >= SURE;
    indices.push(isKept ? kept.push({ ...node, parent: indices[node.parent] ?? -1 }) - 1 : -1);
  }
  return { nodes: kept };
}

function poseIn(guide: Catalogue, tree: VesselTree, name: string): Pose {
  const fit = alignTree(tree, guide, { isLabelled: true });
  if (!fit || !isBrain(fit)) {
    throw new InputError(
      `${name}: does not fit the arteries that its types name; check the names, and that it is in LPS mm and not mirrored`,
    );
  }
  if (fit.across.length)
    throw new InputError(`${name}: holds both sides; give each as its own tree`);
  return fit.pose;
}

function ownPose({ nodes }: VesselTree, name: string): Pose {
  const [acaMm, mcaMm] = [VESSEL_TYPE.aca, VESSEL_TYPE.mca].map((wanted) =>
    median(nodes.flatMap(({ type, position }) => (type === wanted ? position[0] : []))),
  );
  if (Number.isNaN(acaMm + mcaMm)) {
    throw new InputError(`${name}: a catalogue's first tree needs an ACA and an MCA`);
  }
  return {
    centre: [acaMm, 0, 0],
    shift: [ACA_FROM_MIDLINE_MM, 0, 0],
    axes: axesFor([0, 0, 0], [Math.sign(mcaMm - acaMm), 1, 1]),
    zoom: 1,
  };
}
