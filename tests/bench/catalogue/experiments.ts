import type { Catalogue } from '@vessel3d/core/catalogue';
import { addScaled, normalise } from '@vessel3d/core/geometry';
import { Random } from '@vessel3d/core/phantom';
import { reconstructCatalogue } from '@vessel3d/core/methods/stills';
import type { VesselTree } from '@vessel3d/core/vessel';
import { bravaFile, readTree } from '../support/data';
import { centred } from '../support/perfect-annotation';
import { percent, type Report } from '../support/report';
import { pruned } from './disguise';
import { compareStructure, perfectPlanes } from './structure';

const REMOVED_SHARE = 0.25;
const ADDED = { branches: 3, steps: 40, stepMm: 0.8, bend: 0.15, radiusMm: 0.5 };

/** Winding branches in any direction, which no catalogue holds. */
function withBranches(tree: VesselTree, random: Random): VesselTree {
  const nodes = [...tree.nodes];
  for (let branch = 0; branch < ADDED.branches; branch++) {
    let parent = random.bits() % tree.nodes.length;
    for (let step = 0, heading = random.direction(); step < ADDED.steps; step++) {
      heading = normalise(addScaled(heading, random.direction(), ADDED.bend));
      const position = addScaled(nodes[parent].position, heading, ADDED.stepMm);
      parent = nodes.push({ ...nodes[parent], position, radiusMm: ADDED.radiusMm, parent }) - 1;
    }
  }
  return { nodes };
}

/** Section 4 of the paper, on learnt subjects' left carotids. */
export async function paperExperiments(
  report: Report,
  data: string,
  subjects: readonly string[],
  catalogue: Catalogue,
): Promise<void> {
  const rows = [];
  for (const [seed, subject] of subjects.entries()) {
    const [whole, subtree] = ['carotid', 'mca'].map((artery) =>
      readTree(bravaFile(data, subject, 'left', artery)),
    );
    const random = new Random(seed + 1);
    const trees = {
      'A whole tree': whole,
      'A subtree': subtree,
      'Pieces removed': pruned(whole, REMOVED_SHARE, random),
      'Pieces added': withBranches(whole, random),
    };
    for (const [name, given] of Object.entries(trees)) {
      const truth = centred(given);
      const { tree, matches } = await reconstructCatalogue(perfectPlanes(truth), catalogue);
      const known = (matches ?? []).filter(({ fragments }) => fragments.length).length;
      rows.push({
        name,
        subject,
        ...compareStructure(truth, tree),
        knownShare: known / (matches?.length ?? NaN),
      });
    }
  }
  report.table([
    ['Experiment', 'Subject', 'Fragments', 'Missing', 'Extra', 'Matched to the proto-graph'],
    ...rows.map(({ name, subject, fragments, missing, extra, knownShare }) => [
      name,
      subject,
      ...[fragments, missing, extra].map(String),
      percent(knownShare, 0),
    ]),
  ]);
  for (const name of new Set(rows.map((row) => row.name))) {
    const same = rows.filter((row) => row.name === name && !row.missing && !row.extra).length;
    report.target(
      `${name}: the original's structure`,
      `${same} of ${subjects.length}`,
      same === subjects.length,
    );
  }
}
