import { InputError } from '../basics';
import type { Case, CaseView } from '../case';
import { defaultCatalogue, type Catalogue } from '../catalogue';
import { methodNamed, type ReconstructionSettings } from '../methods';
import type { Run } from '../run';
import { measureContrast } from './contrast';
import type { Helper } from './helper';
import { Steps, type Job } from './job';
import { LumenOfCase } from './lumen-case';
import { planReconstruction } from './obstacles';
import { reconstructCase, type Reconstruction } from './reconstruct-case';
import { reviewModel, reviewUnsubtracted, type Review, type Shape } from './review';
import { Stages } from './stages';
import { RunAnalyses, type RunAnalysis } from './run-analysis';

/** From runs to a volume, for the viewer's worker and the command line alike. */
export class Pipeline {
  /** A site's own, in place of the default one. */
  catalogue: Catalogue | null = null;
  private readonly runs = new Map<string, RunAnalyses>();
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
    const descriptions = [...this.runs.values()].map(({ run }) => run.description);
    const plan = planReconstruction(input, descriptions, settings.method);
    if (typeof plan === 'string') throw new InputError(plan);
    const runs = plan.views.map((placed) => ({
      ...placed,
      analysis: this.analyse(placed.caseView),
    }));
    const catalogue = async (): Promise<Catalogue> => this.catalogue ?? defaultCatalogue();
    const aids = { catalogue, helper: this.helper, job };
    return reconstructCase(new Stages(input, runs, plan.method, settings, aids), this.lumen);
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
