import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isInputError } from '@vessel3d/core/basics';
import { withAddedRuns, type Report } from '@vessel3d/core/case';
import { addScaled, distance, dot, subtract, type Vec3 } from '@vessel3d/core/geometry';
import { assessStenosis, Lumen, type Estimate, type Segment } from '@vessel3d/core/analysis/lumen';
import { DEFAULT_RECONSTRUCTION } from '@vessel3d/core/methods';
import { stepLengthsMm, wayToRoot, type Lesion, type VesselNode } from '@vessel3d/core/vessel';
import { readRun } from '@vessel3d/dicom/file';
import { readTree } from '../support/data';
import { RESUMES } from '../support/flow-results';
import { openFiles } from '../support/from-files';
import {
  curvedArtery,
  NODE_MM,
  simulateAneurysm,
  simulateArtery,
  simulateDual,
  type LumenCase,
} from './cases';

/** One figure beside its truth. */
export interface Sample extends Estimate {
  figure: string;
  truth: number;
}

export interface Score {
  /** Why the case gave no tree, or no segment. */
  refusal?: string;
  samples: Sample[];
  /** Listed where there is nothing. */
  falseFindings: number;
  /** Whether the tree holds the sac as a region. */
  isRegion?: boolean;
  /** Of measuring about 30 mm. */
  segmentCpuS?: number;
  /** What two clicks on a healthy artery read. */
  healthyPercent?: number;
  /** The worse axis's error in each section, as a share. */
  axisErrors?: number[];
  secondPair?: Report['secondPair'];
}

interface Done {
  report: Report;
  truth: VesselNode[];
  regions: readonly Lesion[];
  /** As two clicks in 3D. With `afresh`, nothing is kept from the reconstruction but the subtracted frames. */
  segment: (from: Vec3, to: Vec3, afresh?: boolean) => Segment;
}

/** A finding this near to the lesion is the lesion. */
const NEAR_MM = 4;
/** The clicks on a single artery, by node. */
const CLICKS = [12 / NODE_MM, 48 / NODE_MM];
/** The share of a cosine's period over which it has a tenth of its depth. */
const LESION_SHARE = (2 * Math.acos(Math.sqrt(0.1))) / Math.PI;

async function scored({ folder, files }: LumenCase, judge: (done: Done) => Score): Promise<Score> {
  const kept = join(folder, 'score.json');
  if (RESUMES && existsSync(kept)) return JSON.parse(readFileSync(kept, 'utf8')) as Score;
  const score = await reconstruct(folder, files)
    .then(judge)
    .catch((error: unknown): Score => {
      if (isInputError(error)) return { refusal: error.message, samples: [], falseFindings: 0 };
      throw error;
    });
  writeFileSync(kept, JSON.stringify(score));
  return score;
}

async function reconstruct(folder: string, files: readonly string[]): Promise<Done> {
  const { pipeline, input: alone } = await openFiles(files.slice(0, 2));
  const added = await Promise.all(
    files.slice(2).map((file) => readRun(readFileSync(file), basename(file))),
  );
  added.forEach(({ run }) => pipeline.addRun(run));
  const input = withAddedRuns(
    alone,
    added.map(({ run }) => run.description),
  );
  const { case: done, model } = await pipeline.reconstruct(input, DEFAULT_RECONSTRUCTION);
  if (!model) throw new Error('The default method gave no tree');
  const subtracted = new Map(
    done.acquisitions[0].views.map((view) => [view.runId, pipeline.analyse(view).subtracted]),
  );
  return {
    report: done.result.report,
    regions: model.regions,
    truth: readTree(join(folder, files.length > 2 ? 'pair-1' : '', 'truth.swc')).nodes,
    segment(from, to, afresh) {
      const lumen = afresh
        ? new Lumen({ model, placedPlanes: 2, runs: subtracted, unscaled: false })
        : pipeline.lumen.of(done, model);
      return lumen.segment({ from: { position: from }, to: { position: to } });
    },
  };
}

const countOf = ({ stenoses = [], aneurysms = [] }: Report): number =>
  stenoses.length + aneurysms.length;

function samplesOf<Figure extends string>(
  finding:
    | (Record<NoInfer<Figure>, number> & {
        interval95: Record<NoInfer<Figure>, Estimate['interval95']>;
      })
    | undefined,
  truths: Record<Figure, number>,
): Sample[] {
  if (!finding) return [];
  return (Object.keys(truths) as Figure[]).map((figure) => ({
    figure,
    truth: truths[figure],
    value: finding[figure],
    interval95: finding.interval95[figure],
  }));
}

/** The true artery where it passes nearest to a point. */
function trueAt(
  truth: readonly VesselNode[],
  point: Vec3,
): { alongMm: number; diameterMm: number } {
  const gaps = truth
    .slice(0, -1)
    .map(({ position }, at) =>
      distance(addScaled(position, subtract(truth[at + 1].position, position), 0.5), point),
    );
  const at = gaps.indexOf(Math.min(...gaps));
  const [a, b] = [truth[at], truth[at + 1]];
  const share = dot(subtract(point, a.position), subtract(b.position, a.position)) / NODE_MM ** 2;
  return {
    alongMm: (at + share) * NODE_MM,
    diameterMm: 2 * (a.radiusMm + share * (b.radiusMm - a.radiusMm)),
  };
}

const betweenClicks = ({ sections, clicked }: Segment): Segment['sections'] =>
  sections.slice(clicked[0], clicked[1] + 1);

/** Its length, and its diameters at a quarter, a half and three quarters. */
function segmentSamples(segment: Segment, truth: readonly VesselNode[]): Sample[] {
  const [sections, { lengthMm }] = [betweenClicks(segment), segment];
  const at = (share: number): Segment['sections'][number] =>
    sections[Math.round(share * (sections.length - 1))];
  const [from, to] = [0, 1].map((end) => trueAt(truth, at(end).ellipse.centre).alongMm);
  return [
    { figure: 'segmentLengthMm', truth: Math.abs(to - from), ...lengthMm },
    ...[0.25, 0.5, 0.75].map(at).map(({ ellipse, diameterMm }) => ({
      figure: 'diameterMm',
      truth: trueAt(truth, ellipse.centre).diameterMm,
      ...diameterMm,
    })),
  ];
}

export function scoreArtery(seed: number, isHealthy: boolean): Promise<Score> {
  const artery = curvedArtery(seed, isHealthy);
  const { diameterMm, narrowing, lesionMm, throat } = artery;
  return scored(simulateArtery(artery), ({ report, truth, segment }) => {
    const found = report.stenoses?.find(
      ({ position }) => !isHealthy && distance(position, truth[throat].position) < NEAR_MM,
    );
    const listed = samplesOf(found, {
      minimalDiameterMm: diameterMm * (1 - narrowing),
      referenceDiameterMm: diameterMm,
      diameterStenosisPercent: 100 * narrowing,
      lengthMm: LESION_SHARE * lesionMm,
    });
    const clicked = segment(truth[CLICKS[0]].position, truth[CLICKS[1]].position);
    return {
      samples: [...listed, ...segmentSamples(clicked, truth)],
      falseFindings: countOf(report) - (found ? 1 : 0),
      ...(isHealthy && {
        healthyPercent: assessStenosis(clicked, { rule: 'diameter' }).percent.value,
      }),
    };
  });
}

export function scoreDual(seed: number): Promise<Score> {
  const artery = curvedArtery(seed, true);
  const truths = {
    majorMm: artery.diameterMm * Math.SQRT2,
    minorMm: artery.diameterMm / Math.SQRT2,
  };
  const axes = ['majorMm', 'minorMm'] as const;
  return scored(simulateDual(artery), ({ report, truth, segment }) => {
    const sections = betweenClicks(segment(truth[CLICKS[0]].position, truth[CLICKS[1]].position));
    const { ellipse } = sections[sections.length >> 1];
    return {
      samples: axes.map((figure) => ({ figure, truth: truths[figure], ...ellipse[figure] })),
      falseFindings: countOf(report),
      axisErrors: sections.map((each) =>
        Math.max(...axes.map((axis) => Math.abs(each.ellipse[axis].value / truths[axis] - 1))),
      ),
      secondPair: report.secondPair,
    };
  });
}

interface TrueSac {
  centre: Vec3;
  diameters_mm: number[];
  volume_mm3: number;
  parent_id: number;
}

export function scoreAneurysm(data: string, subject: string, seed: number): Promise<Score> {
  const simulated = simulateAneurysm(data, subject, seed);
  return scored(simulated, ({ report, truth, regions, segment }) => {
    const { aneurysm } = JSON.parse(
      readFileSync(join(simulated.folder, 'lesions.json'), 'utf8'),
    ) as { aneurysm: TrueSac };
    const [tallMm, ...acrossMm] = aneurysm.diameters_mm;
    const found = report.aneurysms?.find(
      ({ position }) => distance(position, aneurysm.centre) < tallMm / 2,
    );
    // The simulator sinks a tenth of the sac's height into its parent, where it is 0.6 as wide.
    const samples = samplesOf(found, {
      maximalDiameterMm: Math.max(tallMm, ...acrossMm),
      volumeMm3: aneurysm.volume_mm3,
      heightMm: 0.9 * tallMm,
      widthMm: Math.max(...acrossMm),
      neckMm: 0.6 * Math.max(...acrossMm),
    });
    const score = {
      samples,
      falseFindings: (report.aneurysms?.length ?? 0) - (found ? 1 : 0),
      isRegion: regions.some(({ centre }) => distance(centre, aneurysm.centre) < tallMm / 2),
    };
    // From near the inlet, 30 mm up the carotid.
    const way = wayToRoot({ nodes: truth }, aneurysm.parent_id - 1).reverse();
    const stepsMm = stepLengthsMm({ nodes: truth });
    let alongMm = 0;
    const start = way.find((node) => (alongMm += stepsMm[node]) > 3) ?? 0;
    const before = process.cpuUsage();
    try {
      segment(truth[start].position, truth[aneurysm.parent_id - 1].position, true);
    } catch (error) {
      if (isInputError(error)) return score;
      throw error;
    }
    const { user, system } = process.cpuUsage(before);
    return { ...score, segmentCpuS: (user + system) / 1e6 };
  });
}
