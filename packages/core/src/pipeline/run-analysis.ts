import { Latest } from '../basics';
import type { CaseView } from '../case';
import { isocentreMmPerPixel, resolveGeometry } from '../geometry';
import type { FloatImage } from '../image';
import {
  flowMap,
  peakImage,
  subtractRun,
  type ArrivalSettings,
  type FlowMap,
  type Run,
  type SubtractedRun,
} from '../run';
import { createTracer, type Tracer } from '../trace';
import type { Helper } from './helper';

/** What is computed from one run. Each part is made when it is first read, and then kept. */
export interface RunAnalysis {
  readonly run: Run;
  readonly subtracted: SubtractedRun;
  readonly peak: FloatImage;
  readonly tracer: Tracer;
  /** In the patient, if known. */
  readonly mmPerPixel: number | null;
  /** Has a helper make `subtracted`, unless it is made or the run is large. */
  subtractBy(helper: Helper): Promise<void>;
  arrivalMap(arrival: ArrivalSettings): FlowMap;
  /** Has a helper make that map ahead of need. */
  mapArrivalBy(helper: Helper, arrival: ArrivalSettings): void;
}

/** The helper works on a copy of the stored frames, and both runs' results would grow beside it. */
const MOST_PIXELS_SENT = 100e6;

/** Keeps a run's latest analysis. A new scale repeats the tracing, but not the subtraction. */
export class RunAnalyses {
  private readonly images = new Latest<Omit<RunAnalysis, 'run' | 'tracer' | 'mmPerPixel'>>();
  private readonly analysis = new Latest<RunAnalysis>();

  /** With `subtractsOnce`, the stored frames are let go as soon as they have been subtracted. */
  constructor(
    public run: Run,
    private readonly subtractsOnce: boolean,
    /** For a run that comes without its frames. */
    private readonly subtracted?: SubtractedRun,
  ) {}

  for({ subtraction, geometry }: CaseView): RunAnalysis {
    const runOf = (): Run => this.run;
    const mmPerPixel = isocentreMmPerPixel(
      resolveGeometry(this.run.description.geometry, geometry).known,
    );
    const images = this.images.for(subtraction, () => {
      let { subtracted } = this;
      let peak: FloatImage | undefined;
      const arrivalMaps = new Latest<{ map?: FlowMap }>();
      const keep = (made: SubtractedRun): SubtractedRun => {
        if (this.subtractsOnce) this.run = { ...this.run, frames: [] };
        return (subtracted ??= made);
      };
      return {
        get subtracted() {
          return subtracted ?? keep(subtractRun(runOf(), subtraction));
        },
        get peak() {
          return (peak ??= peakImage(this.subtracted));
        },
        async subtractBy(helper) {
          const { rows, columns, frameCount } = runOf().description;
          if (subtracted || rows * columns * frameCount > MOST_PIXELS_SENT) return;
          keep(await helper.subtractRun(runOf(), subtraction));
        },
        arrivalMap(arrival) {
          const kept = arrivalMaps.for(arrival, () => ({}));
          return (kept.map ??= flowMap(this.subtracted, 'arrivalS', arrival));
        },
        mapArrivalBy(helper, arrival) {
          const kept = arrivalMaps.for(arrival, () => ({}));
          if (kept.map || !this.subtracted.hasBolus) return;
          // A failure comes again, and is reported, when the map is needed.
          helper.flowMap(this.subtracted, 'arrivalS', arrival).then(
            (map) => (kept.map ??= map),
            () => undefined,
          );
        },
      };
    });
    return this.analysis.for({ subtraction, mmPerPixel }, () => {
      let tracer: Tracer | undefined;
      return {
        get run() {
          return runOf();
        },
        mmPerPixel,
        subtractBy: (helper) => images.subtractBy(helper),
        arrivalMap: (arrival) => images.arrivalMap(arrival),
        mapArrivalBy: (helper, arrival) => images.mapArrivalBy(helper, arrival),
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
