import type { FlatVessels } from '../analysis/stroke';
import { InputError, isInputError, Latest } from '../basics';
import { leadOf, withMirrored, withStandardOrientations, type Case, type CaseView } from '../case';
import { defaultCatalogue, type Catalogue } from '../catalogue';
import { DEFAULT_RECONSTRUCTION, methodNamed, type ReconstructionSettings } from '../methods';
import type { Run, RunDescription } from '../run';
import type { ScanVessels } from '../scan';
import type { VesselModel, VesselTree } from '../vessel';
import { circulationOf } from './circulation';
import { measureContrast } from './contrast';
import type { Helper } from './helper';
import { Steps, type Job } from './job';
import { LumenOfCase } from './lumen-case';
import { previewTree } from './preview';
import { reconstructCase, type Reconstruction } from './reconstruct-case';
import { reviewModel, reviewUnsubtracted, type Review, type Shape } from './review';
import { MirroredPlanes } from './scan-stage';
import { stagesOf, type Aids, type Stages } from './stages';
import { RunAnalyses, type RunAnalysis } from './run-analysis';
import { WorkAhead } from './work-ahead';

/** The coarsest tree that still tells a closed M1, and how much of its territory fills. */
const QUICK = { pixelMm: 0.7, rounds: 1 };

/** All that the vessels are found from. */
const aheadKeyOf = (input: Case, settings: ReconstructionSettings): string =>
  JSON.stringify([
    leadOf(input),
    input.arrival,
    input.annotation.views.flatMap(({ runId, lines, focus }) =>
      lines.length || focus ? [runId, lines, focus] : [],
    ),
    settings,
  ]);

/** From runs to a volume, for the viewer's worker and the command line alike. */
export class Pipeline {
  /** A site's own, in place of the default one. */
  catalogue: Catalogue | null = null;
  /** Of the case's scan. */
  scan: ScanVessels | null = null;
  /** So that adding a scan, or moving it, does not repeat the two-view work. */
  private readonly kept = new Latest<Aids['kept']>();
  private readonly runs = new Map<string, RunAnalyses>();
  private ahead?: { key: string; catalogue: Catalogue | null; work: WorkAhead };
  /** Counts what has been asked for, so that work ahead gives way to the next thing. */
  private turn = 0;
  readonly lumen: LumenOfCase;

  /** With a helper, the same result comes sooner. */
  constructor(private readonly helper?: Helper) {
    this.lumen = new LumenOfCase((view) => this.analyse(view), helper);
  }

  addRun(run: Run, { subtractsOnce = false } = {}): void {
    this.runs.set(run.description.id, new RunAnalyses(run, subtractsOnce));
  }

  /** The same object until the view's subtraction settings or scale change. */
  analyse(view: CaseView): RunAnalysis {
    const analyses = this.runs.get(view.runId);
    if (!analyses) throw new InputError(`The run ${view.runId} is not loaded`);
    return analyses.for(view);
  }

  /** Has a helper find the vessels before they are asked for, or go on with that. Bad input is told of later. */
  async workAhead(input: Case, settings: ReconstructionSettings): Promise<void> {
    const { helper, catalogue } = this;
    const turn = ++this.turn;
    const begun = this.aheadFor(input, settings);
    if (begun) return begun.resume();
    try {
      const stages = this.stagesFor(input, settings, { kept: {} });
      if (!helper || stages.method.reads !== 'planes' || stages.method.needsScan) return;
      const planes = await stages.subtracted();
      if (turn !== this.turn) return;
      const runs = planes.map(({ subtracted }, at) => ({
        description: stages.runs[at].description,
        subtracted,
      }));
      const asked = { input: { ...input, scan: undefined }, settings, runs, catalogue };
      const work = new WorkAhead((step, preview) => helper.findAhead(asked, step, preview));
      this.ahead = { key: aheadKeyOf(input, settings), catalogue, work };
      // The check needs these.
      if (await work.made) circulationOf(runs);
      await this.namingCatalogue();
    } catch (error) {
      if (!isInputError(error)) throw error;
    }
  }

  /** After the step in hand. */
  pauseWorkAhead(): void {
    this.turn++;
    this.ahead?.work.pause();
  }

  /** Any that was begun for something else is dropped. */
  private aheadFor(input: Case, settings: ReconstructionSettings): WorkAhead | undefined {
    const { key, catalogue, work } = this.ahead ?? {};
    if (key === aheadKeyOf(input, settings) && catalogue === this.catalogue) return work;
    work?.drop();
    return (this.ahead = undefined);
  }

  /** Finds the vessels, and then their lesions. */
  async reconstruct(
    input: Case,
    settings: ReconstructionSettings,
    job?: Job,
  ): Promise<Reconstruction> {
    return this.findLesions(await this.findVessels(input, settings, job), job);
  }

  /** Detects vessels in each view that has no lines. The input is left as it is. */
  async findVessels(
    input: Case,
    settings: ReconstructionSettings,
    job?: Job,
  ): Promise<Reconstruction> {
    this.turn++;
    try {
      return await this.findAsStated(input, settings, job);
    } catch (error) {
      // A lateral that is taken to face the wrong way may be refused before the scan is tried.
      const isGuess = input.scan && leadOf(input).assumedLateralFaces && isInputError(error);
      const planes = error instanceof MirroredPlanes ? error.planes : isGuess ? [1] : null;
      const mirrored = planes && withMirrored(input, this.descriptions, planes);
      if (!mirrored) throw error;
      const done = await this.findAsStated(mirrored, settings, job).catch((other: unknown) => {
        throw isInputError(other) ? error : other;
      });
      const { views, warnings } = done.case.result.report;
      warnings.push(
        ...planes.map((at) => `${views[at].file}: faces the other way, as the scan shows`),
      );
      return done;
    }
  }

  private get descriptions(): RunDescription[] {
    return [...this.runs.values()].map(({ run }) => run.description);
  }

  async namingCatalogue(): Promise<Catalogue> {
    return this.catalogue ?? defaultCatalogue();
  }

  /** The views as the headers and the user state them. */
  async statedPlanes(input: Case): Promise<VesselModel['planes']> {
    const stages = this.stagesFor({ ...input, scan: undefined }, DEFAULT_RECONSTRUCTION, {
      kept: {},
    });
    return (await stages.subtracted()).map(({ view, startS }, at) => ({
      runId: stages.runs[at].description.id,
      view,
      startS,
    }));
  }

  /** From small copies of a timed pair, in seconds. Null where they do not suffice. */
  async findRoughly(input: Case): Promise<{ model: VesselModel; planes: FlatVessels[] } | null> {
    const stages = this.stagesFor({ ...input, scan: undefined }, DEFAULT_RECONSTRUCTION, {
      kept: {},
    });
    const rough = await previewTree(await stages.subtracted(), stages, this.helper, QUICK);
    if (!rough) return null;
    const planes = rough.planes.map(({ view, startS }, at) => ({
      runId: stages.runs[at].description.id,
      view,
      startS,
    }));
    return { model: { tree: rough.tree, regions: [], planes }, planes: rough.planes };
  }

  private stagesFor(
    input: Case,
    settings: ReconstructionSettings,
    aids: Omit<Aids, 'catalogue' | 'helper'>,
  ): Stages {
    return stagesOf(input, settings, this.descriptions, ({ caseView }) => this.analyse(caseView), {
      ...aids,
      catalogue: () => this.namingCatalogue(),
      helper: this.helper,
    });
  }

  /** Of the case's second pair. One that cannot be used is told of when the sections are measured. */
  private async otherTreeIn(
    input: Case,
    settings: ReconstructionSettings,
    job?: Job,
  ): Promise<VesselTree | undefined> {
    const [lead, ...others] = input.acquisitions;
    if (!others.length || input.scan || lead.assumedLateralFaces) return undefined;
    try {
      const step: Job['step'] = (name) => job?.step(name, 0);
      const { vessels } = await this.stagesFor({ ...input, acquisitions: others }, settings, {
        job: { step },
        kept: {},
      }).found();
      return 'tree' in vessels ? vessels.tree : undefined;
    } catch (error) {
      if (isInputError(error)) return undefined;
      throw error;
    }
  }

  private keptFor(input: Case, settings: ReconstructionSettings): Aids['kept'] {
    const drawn = input.annotation.views.map(({ lines, focus, follow }) => [
      lines.filter(({ origin }) => origin !== 'detected'),
      focus,
      follow,
    ]);
    return this.kept.for([leadOf(input), input.arrival, drawn, settings], () => ({}));
  }

  private async findAsStated(
    stated: Case,
    settings: ReconstructionSettings,
    job?: Job,
  ): Promise<Reconstruction> {
    // A scan that fits confirms the letters.
    const input = stated.scan ? withStandardOrientations(stated, this.descriptions) : stated;
    const earlier = this.keptFor(input, settings);
    // Without a scan the user asks for a new result, and may have deleted detected lines for it.
    const kept = input.scan
      ? earlier
      : Object.assign(earlier, { aligned: undefined, found: undefined });
    kept.named = undefined;
    const work = this.aheadFor(input, settings);
    this.ahead = undefined;
    const rough = job?.preview && (await work?.firstLook());
    if (rough) job?.preview?.(rough);
    const otherTree = await this.otherTreeIn(input, settings, job).catch((error: unknown) => {
      work?.drop();
      throw error;
    });
    const stages = this.stagesFor(input, settings, {
      job: job && rough ? { ...job, preview: undefined } : job,
      scan: this.scan ?? undefined,
      otherTree,
      kept,
    });
    if (work) await stages.takeOver(work);
    return reconstructCase(stages, this.lumen);
  }

  /** Adds the stenoses, the aneurysms and the user's measurements to the report. */
  async findLesions(done: Reconstruction, job?: Job): Promise<Reconstruction> {
    const {
      model,
      case: { result },
    } = done;
    if (!model) return done;
    const steps = new Steps(job);
    const measured = await steps.once('measuring', () =>
      this.lumen.report(done.case, model, result.report),
    );
    const { measuring } = steps.timingsMs;
    const timingsMs = {
      ...measured.timingsMs,
      measuring,
      total: measured.timingsMs.total + measuring,
    };
    return {
      ...done,
      case: { ...done.case, result: { ...result, report: { ...measured, timingsMs } } },
    };
  }

  /** Lays a corrected or reopened tree over the case's runs. */
  review({ acquisitions, result }: Case, shape: Shape): Review {
    if (result && methodNamed(result.report.method)?.reads === 'frames')
      return reviewUnsubtracted(shape, result.report.views);
    const views = acquisitions[0].views;
    const contrasts = shape.model.planes.map(({ runId }) => {
      const view = views.find((other) => other.runId === runId);
      if (!view) throw new InputError('The tree was made from other runs; reconstruct again');
      return measureContrast(this.analyse(view));
    });
    return reviewModel(shape, contrasts);
  }
}
