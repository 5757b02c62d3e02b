import { InputError, isInputError, shareOut } from '../basics';
import {
  calibratePlanes,
  vesselCells,
  type Calibration,
  type MeasuredPlane,
  type TimedPlane,
} from '../calibrate';
import { leadOf, type Case } from '../case';
import type { Catalogue } from '../catalogue';
import { markedBall } from '../correct';
import type { Ball, View } from '../geometry';
import type { FloatImage } from '../image';
import type { Evidence, Found, Method, ReconstructionSettings } from '../methods';
import { keepTissue, type RunDescription } from '../run';
import type { ScanVessels } from '../scan';
import type { Annotation } from '../trace';
import type { ModelPlane, VesselModel, VesselTree } from '../vessel';
import { measureContrast } from './contrast';
import { findLines } from './find-lines';
import type { Helper } from './helper';
import { Steps, type Job } from './job';
import { withLumenAndNames, type Named } from './name-vessels';
import { planReconstruction, type PlacedView } from './obstacles';
import { allDoubtful, previewTree } from './preview';
import type { RunAnalysis } from './run-analysis';
import { applyScan, withOtherTree, type Scanned } from './scan-stage';
import type { WorkAhead } from './work-ahead';

export type AnalysedView = PlacedView & { analysis: RunAnalysis };

export interface Aids {
  /** Not loaded before it is needed, so that a first look comes sooner. */
  catalogue: () => Promise<Catalogue>;
  helper?: Helper;
  job?: Job;
  /** The vessels of the case's scan. */
  scan?: ScanVessels;
  /** The tree that another pair of the same artery gives by itself. */
  otherTree?: VesselTree;
  /** What earlier stages made of the same runs and settings. It is filled in as they end. */
  kept: { aligned?: Aligned; found?: Found; named?: Named };
}

/** Null where the planes are used as they are stated. */
export type Aligned = Omit<Calibration, 'summary'> & { summary: Calibration['summary'] | null };

function once<Value>(make: () => Promise<Value>): () => Promise<Value> {
  let made: Promise<Value> | undefined;
  return () => (made ??= make());
}

export function stagesOf(
  input: Case,
  settings: ReconstructionSettings,
  descriptions: readonly RunDescription[],
  analyse: (view: PlacedView) => RunAnalysis,
  aids: Aids,
): Stages {
  const plan = planReconstruction(input, descriptions, settings.method);
  if (typeof plan === 'string') throw new InputError(plan);
  const runs = plan.views.map((placed) => ({ ...placed, analysis: analyse(placed) }));
  return new Stages(input, runs, plan.method, settings, aids);
}

/** The stages before a method's own. Each asks for those that it rests on. */
export class Stages implements Evidence {
  readonly steps: Steps;
  readonly annotation: Annotation;
  readonly assumeBiplane: boolean;
  /** A scan gives an assumed pair its scale. */
  readonly isUnscaled: boolean;
  readonly simultaneous: boolean;
  readonly helper?: Helper;
  readonly catalogue: Aids['catalogue'];
  private scannedViews?: View[];

  constructor(
    readonly input: Case,
    readonly runs: readonly AnalysedView[],
    readonly method: Method,
    readonly settings: ReconstructionSettings,
    private readonly aids: Aids,
  ) {
    const { catalogue, helper, job } = aids;
    const lead = leadOf(input);
    this.assumeBiplane = lead.assumedLateralFaces !== undefined;
    this.isUnscaled = this.assumeBiplane && !input.scan;
    this.simultaneous = lead.timing === 'simultaneous' || this.assumeBiplane;
    this.annotation = input.annotation;
    this.steps = new Steps(job);
    this.helper = helper;
    this.catalogue = catalogue;
  }

  readonly step: Evidence['step'] = (name, work) => this.steps.once(name, work);

  readonly contrasts = once((): Promise<FloatImage[]> => {
    const { helper } = this;
    return this.steps.once('subtracting', () =>
      shareOut(
        this.runs,
        ({ analysis }) => measureContrast(analysis),
        helper &&
          (({ analysis }) => analysis.subtractBy(helper).then(() => measureContrast(analysis))),
      ),
    );
  });

  readonly subtracted = once(async (): Promise<TimedPlane[]> => {
    await this.contrasts();
    return this.runs.map(({ description: { name }, view, analysis: { subtracted }, startS }) => ({
      name,
      view,
      subtracted,
      startS,
      lines: [],
    }));
  });

  private readonly traced = once(async (): Promise<TimedPlane[]> => {
    const bare = await this.subtracted();
    const lines = await this.steps.once('detecting', () =>
      findLines(this.runs, this.input, this.method, this.helper),
    );
    return bare.map((plane, at) => ({ ...plane, lines: lines[at] }));
  });

  async aligned(): Promise<Aligned> {
    return (this.aids.kept.aligned ??= await this.alignAnew());
  }

  private readonly alignAnew = once(async (): Promise<Aligned> => {
    const { helper } = this;
    const traced = await this.traced();
    if (traced.length < 2) return { planes: traced, summary: null, warnings: [] };
    const cells = await this.steps.once('calibrating', () =>
      shareOut(traced, vesselCells, helper && ((plane) => helper.vesselCells(plane))),
    );
    // The outputs need these, and the helper is free while the views are calibrated.
    if (helper && this.steps.job?.wantsOutputs?.includes('captures'))
      for (const { analysis } of this.runs) analysis.mapArrivalBy(helper, this.input.arrival);
    return this.steps.once('calibrating', () =>
      this.align(traced.map((plane, at) => ({ ...plane, cells: cells[at] }))),
    );
  });

  async calibrated(): Promise<TimedPlane[]> {
    return (await this.aligned()).planes;
  }

  /** The method's vessels, with the scan's where the case has one. */
  async found(): Promise<Found & { scan?: Scanned['summary'] }> {
    const found = (this.aids.kept.found ??= await this.method.find(this));
    const [{ vessels }, { scan }, asked] = [found, this.aids, this.input.scan];
    if (!('tree' in vessels)) return found;
    if (!asked) return { ...found, vessels: await this.sharpened(vessels) };
    if (!scan) throw new InputError("The case's scan is not loaded");
    const planes = await this.calibrated();
    const scanned = await this.steps.once('registering', () =>
      applyScan(vessels, planes, scan, asked, this.assumeBiplane),
    );
    this.scannedViews = scanned.views;
    return { ...found, vessels: scanned.vessels, scan: scanned.summary };
  }

  /** A scan does the same, and better. */
  private async sharpened(
    vessels: Omit<VesselModel, 'planes'>,
  ): Promise<Omit<VesselModel, 'planes'>> {
    const { otherTree } = this.aids;
    if (!otherTree) return vessels;
    const planes = await this.calibrated();
    return this.steps.once('registering', () => withOtherTree(vessels, planes, otherTree));
  }

  async modelPlanes(): Promise<ModelPlane[]> {
    const planes = await this.calibrated();
    return planes.map(({ view, startS }, at) => ({
      runId: this.runs[at].description.id,
      view: this.scannedViews?.[at] ?? view,
      startS,
    }));
  }

  async named(vessels: Omit<VesselModel, 'planes'>): Promise<Named> {
    const planes = await this.modelPlanes();
    return this.aids.kept.named ?? withLumenAndNames({ ...vessels, planes }, this);
  }

  async focus(): Promise<Ball | null> {
    return markedBall(this.annotation, await this.modelPlanes(), 'focus');
  }

  async preview(): Promise<void> {
    const { job } = this.steps;
    if (!job?.preview) return;
    const planes = await this.subtracted();
    const rough = await this.steps.once('detecting', () => previewTree(planes, this, this.helper));
    if (rough) job.preview({ tree: allDoubtful(rough.tree), regions: [], planes: [] });
  }

  readTissueMeanwhile(): void {
    const withPerfusion = this.steps.job?.wantsOutputs?.includes('perfusion') ?? false;
    for (const {
      analysis: { subtracted },
    } of this.runs) {
      // What is missing when it is needed is made then, and any failure is reported then.
      this.helper?.readTissue(subtracted, withPerfusion).then(
        (reading) => keepTissue(subtracted, reading),
        () => undefined,
      );
    }
  }

  /** Keeps what a helper has made ahead, or is about to. */
  async takeOver(work: WorkAhead): Promise<void> {
    const { kept, otherTree, job } = this.aids;
    try {
      const own = await this.subtracted();
      const made = await work.finish(job, 1 + (this.helper?.size ?? 0));
      if (!made) return;
      const planes = made.aligned.planes.map((plane, at) => ({ ...own[at], ...plane }));
      kept.aligned = { ...made.aligned, planes };
      kept.found = made.found;
      if (!this.input.scan && !otherTree) kept.named = made.named;
    } finally {
      work.drop();
    }
  }

  /** The user's lines may be right where the images mislead, so with them a refusal is only a warning. */
  private align(planes: MeasuredPlane[]): Aligned {
    try {
      return calibratePlanes(planes, this);
    } catch (error) {
      const isTraced = planes.some(({ lines }) =>
        lines.some(({ origin }) => origin !== 'detected'),
      );
      const isTrusted = this.method.followsUser && isTraced && !this.assumeBiplane;
      if (!isInputError(error) || !isTrusted) throw error;
      const warnings = [`${error.message}. The stated geometry is used unchecked.`];
      return { planes, summary: null, warnings };
    }
  }
}
