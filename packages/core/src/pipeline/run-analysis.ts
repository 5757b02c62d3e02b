import { sortKeys } from '../basics';
import type { CaseView } from '../case';
import { isocentreMmPerPixel, resolveGeometry } from '../geometry';
import type { FloatImage } from '../image';
import { peakImage, subtractRun, type Run, type SubtractedRun } from '../run';
import { createTracer, type Tracer } from '../trace';

/** What is computed from one run. Each part is made when it is first read, and then kept. */
export interface RunAnalysis {
  readonly run: Run;
  readonly subtracted: SubtractedRun;
  readonly peak: FloatImage;
  readonly tracer: Tracer;
}

/** Keeps a run's latest analysis. A new scale repeats the tracing, but not the subtraction. */
export class RunAnalyses {
  private readonly images = new Latest<Omit<RunAnalysis, 'run' | 'tracer'>>();
  private readonly analysis = new Latest<RunAnalysis>();

  constructor(readonly run: Run) {}

  for({ subtraction, geometry }: CaseView): RunAnalysis {
    const { run } = this;
    const mmPerPixel = isocentreMmPerPixel(
      resolveGeometry(run.description.geometry, geometry).known,
    );
    const images = this.images.for(subtraction, () => {
      let subtracted: SubtractedRun | undefined;
      let peak: FloatImage | undefined;
      return {
        get subtracted() {
          return (subtracted ??= subtractRun(run, subtraction));
        },
        get peak() {
          return (peak ??= peakImage(this.subtracted));
        },
      };
    });
    return this.analysis.for({ subtraction, mmPerPixel }, () => {
      let tracer: Tracer | undefined;
      return {
        run,
        get subtracted() {
          return images.subtracted;
        },
        get peak() {
          return images.peak;
        },
        get tracer() {
          return (tracer ??= createTracer(images.subtracted, mmPerPixel));
        },
      };
    });
  }
}

/** One value, made again only when its settings differ from the last ones. */
export class Latest<Value> {
  private kept?: { key: string; value: Value };

  for(settings: object, create: () => Value): Value {
    const key = JSON.stringify(settings, sortKeys);
    if (this.kept?.key !== key) this.kept = { key, value: create() };
    return this.kept.value;
  }
}
