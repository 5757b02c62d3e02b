import type { Case, CaseView } from '@vessel3d/core/case';
import type { BeforeAndAfter, RunMatch } from '@vessel3d/core/analysis/comparison';
import type { phasePictures } from '@vessel3d/core/export';
import { factorToFit, shrink } from '@vessel3d/core/image';
import type { Pixel } from '@vessel3d/core/geometry';
import { Pipeline, type Job } from '@vessel3d/core/pipeline';
import type { ReconstructionSettings } from '@vessel3d/core/methods';
import { meshOf, type Picture } from '@vessel3d/core/projector';
import {
  keptFrameFor,
  measureCurve,
  obstacleToPerfusion,
  perfusionIn,
  perfusionOf,
  phasesOf,
  type PerfusionFigures,
  type Palette,
  type Phases,
  sourceFrameOf,
  type ArrivalSettings,
  type Disc,
  type GreyView,
  type GreyWindow,
  type MeasuredCurve,
  type Run,
  type SubtractedRun,
} from '@vessel3d/core/run';
import type { Scan } from '@vessel3d/core/scan';
import type { Centerline, CenterlinePoint } from '@vessel3d/core/trace';
import type { VesselModel } from '@vessel3d/core/vessel';
import type { Dataset, ScanSeries } from '@vessel3d/dicom/read';
import type * as write from '@vessel3d/dicom/write';
import { transfer } from 'comlink';
import { createCatalogueApi } from './catalogue-api';
import { startHelper } from './helper';
import { liveAs } from './life';
import { createLumenApi } from './lumen-api';
import { matchOf } from './match';
import { greyRenderer, mapOf, paintedMap, type MapRequest } from './pictures';
import { buffersOf } from './run-buffers';
import { Scans, type FoundScan } from './scans';
import { toShownVolume, type ShownVolume } from './shown-volume';
import { createStudyApi } from './study-api';
import { createTreeApi, type Shaped } from './tree-api';

/** What the subtraction found out about a run, by the run's own frame numbers. */
export type RunFacts = Pick<
  SubtractedRun,
  'kind' | 'maskFrames' | 'shifts' | 'hasBolus' | 'fullestFrame' | 'warnings'
>;

export interface PerfusionFacts {
  obstacle: string | null;
  phases: Phases | null;
}

export type { Disc, MeasuredCurve };

export interface Outcome {
  /** The case with its result. The page parses JSON several times faster than it takes over objects. */
  json: string;
  /** From a method without a tree: the volume as it will be saved, and as it is shown. */
  volume: { object: write.DicomObject; shown: ShownVolume } | null;
}

/** A first look at the tree, while the reconstruction goes on. */
export type Rough = Pick<Shaped, 'model' | 'mesh'>;

const ROUGH_TRIANGLES = 40_000;
const THUMBNAIL_PX = 256;

const pipeline = new Pipeline(startHelper());

const scans = new Scans();

const handOver = <Pixels extends Uint8Array | Uint16Array>(pixels: Pixels): Pixels =>
  transfer(pixels, [pixels.buffer]);

/** Everything that the viewer computes. One worker serves one open case. */
export const api = {
  ...createTreeApi(pipeline, scans),
  ...createLumenApi(pipeline),
  ...createCatalogueApi(pipeline),
  ...createStudyApi(),

  lifeName: (): Promise<string> => new Promise(liveAs),

  addRun(run: Run): void {
    pipeline.addRun(run);
  },

  addScan(series: ScanSeries, scan: Scan): FoundScan {
    const found = scans.add(series, scan);
    return transfer(found, [found.upright.stored.buffer]);
  },

  /** For a file that OHIF cannot decode. */
  async decode(file: ArrayBuffer, name: string): Promise<Run> {
    const { run } = await (
      await import('@vessel3d/dicom/file')
    ).readRun(new Uint8Array(file), name);
    return transfer(run, buffersOf(run));
  },

  facts(view: CaseView): RunFacts {
    const { run, subtracted } = pipeline.analyse(view);
    const { kind, maskFrames, hasBolus, warnings } = subtracted;
    const shifts = run.frames.map((_, frame) => subtracted.shifts[keptFrameFor(subtracted, frame)]);
    const fullestFrame = sourceFrameOf(subtracted, subtracted.fullestFrame);
    return { kind, maskFrames, shifts, hasBolus, fullestFrame, warnings };
  },

  greyWindow(view: CaseView, look: GreyView): GreyWindow {
    return greyRenderer(pipeline.analyse(view), look).window;
  },

  greyFrame(view: CaseView, look: GreyView, frame: number): Uint16Array {
    return greyRenderer(pipeline.analyse(view), look).render(frame);
  },

  mapRange(view: CaseView, request: MapRequest): [number, number] {
    return mapOf(pipeline.analyse(view), request).range;
  },

  mapPicture(
    view: CaseView,
    request: MapRequest,
    range: readonly [number, number],
    palette: Palette,
  ): Uint8Array {
    return handOver(paintedMap(pipeline.analyse(view), request, range, palette));
  },

  measure(view: CaseView, disc: Disc, arrival: ArrivalSettings): MeasuredCurve | null {
    return measureCurve(pipeline.analyse(view).subtracted, disc, arrival);
  },

  perfusionFacts(view: CaseView): PerfusionFacts {
    const { subtracted } = pipeline.analyse(view);
    return { obstacle: obstacleToPerfusion(subtracted), phases: phasesOf(subtracted) };
  },

  perfusionIn(view: CaseView, disc: Disc, input?: Disc): PerfusionFigures | null {
    const perfusion = perfusionOf(pipeline.analyse(view).subtracted, input);
    return perfusion && perfusionIn(perfusion, disc);
  },

  async phasePictures(view: CaseView): Promise<ReturnType<typeof phasePictures>> {
    return (await import('@vessel3d/core/export')).phasePictures(pipeline.analyse(view).subtracted);
  },

  async peakPicture(view: CaseView): Promise<Picture> {
    const { peak } = pipeline.analyse(view);
    return (await import('@vessel3d/core/export')).peakPicture(
      shrink(peak, factorToFit(peak, THUMBNAIL_PX)),
    );
  },

  matchRuns(views: BeforeAndAfter<CaseView>): RunMatch {
    return matchOf(pipeline, views);
  },

  snap(view: CaseView, from: Pixel, to: Pixel, keepStart: boolean): Pixel[] | null {
    return pipeline.analyse(view).tracer.snap(from, to, { keepStart });
  },

  fit(view: CaseView, path: readonly Pixel[], arrival: ArrivalSettings): CenterlinePoint[] {
    return pipeline.analyse(view).tracer.fit(path, arrival);
  },

  refit(view: CaseView, lines: readonly Centerline[], arrival: ArrivalSettings): Centerline[] {
    const { tracer } = pipeline.analyse(view);
    return lines.map((line) => tracer.refit(line, arrival));
  },

  detect(view: CaseView, arrival: ArrivalSettings): Centerline[] {
    return pipeline.analyse(view).tracer.detect(arrival);
  },

  workAhead: (input: Case, settings: ReconstructionSettings): Promise<void> =>
    pipeline.workAhead(input, settings),

  pauseWorkAhead: (): void => pipeline.pauseWorkAhead(),

  async reconstruct(
    input: Case,
    settings: ReconstructionSettings,
    sources: Dataset[],
    step: Job['step'],
    showRough?: (rough: Rough) => void,
  ): Promise<Outcome> {
    const preview =
      showRough &&
      ((model: VesselModel): void => showRough({ model, mesh: meshOf(model, ROUGH_TRIANGLES) }));
    pipeline.scan = scans.of(input)?.vessels ?? null;
    // Lesions are looked for when they are first shown or saved, so that the tree need not wait.
    const {
      case: output,
      volume,
      model,
    } = await pipeline.findVessels(input, settings, { step, preview });
    const json = JSON.stringify(output);
    if (model) return { json, volume: null };
    const { writeVolume } = await import('@vessel3d/dicom/write');
    const object = writeVolume(volume, sources, output.result.report, input.saveNumber);
    const shown = toShownVolume(volume);
    return transfer({ json, volume: { object, shown } }, [
      object.bytes.buffer,
      shown.stored.buffer,
    ]);
  },

  async writeCase(...parts: Parameters<typeof write.writeCase>): Promise<write.DicomObject> {
    return (await import('@vessel3d/dicom/write')).writeCase(...parts);
  },
};

export type WorkerApi = typeof api;
