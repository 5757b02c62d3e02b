import { InputError } from '@vessel3d/core/basics';
import type { Case, Report } from '@vessel3d/core/case';
import { findDoubts, type Doubt } from '@vessel3d/core/correct';
import type { Download } from '@vessel3d/core/export';
import type { TreeResult } from '@vessel3d/core/findings';
import { tellsOfLesions, type DownloadKind, type OutputKind } from '@vessel3d/core/output-kinds';
import {
  Latest,
  shapeModel,
  withReview,
  type Pipeline,
  type Review,
  type Shape,
} from '@vessel3d/core/pipeline';
import { meshOf, type Mesh } from '@vessel3d/core/render';
import type { VesselModel } from '@vessel3d/core/tree';
import type { Dataset } from '@vessel3d/dicom/read';
import type { DicomObject, SpatialIdentity } from '@vessel3d/dicom/write';
import { transfer } from 'comlink';
import { strings } from '../strings';
import { toShownVolume, type ShownVolume } from './shown-volume';

export interface Shaped extends Shape {
  mesh: Mesh;
  doubts: Doubt[];
}

export interface Reviewed {
  report: Report;
  volume: ShownVolume;
  identity: SpatialIdentity;
  /** By run: the opacity of the contrast that no vessel covers, one byte a pixel. */
  unexplained: Record<string, Uint8Array>;
}

export interface MovieFrames {
  frames: ImageData[];
  frameTimeMs: number;
}

/** As many as the panel lists. */
const DOUBTS = 5;
const MOVIE = { frames: 120, sidePx: 540 };

export interface TreeApi {
  /** The first answer to an edit. It needs no images. */
  shape(input: Case): Shaped;
  review(input: Case, sources: Dataset[]): Promise<Reviewed>;
  writeOutputs(
    input: Case,
    sources: Dataset[],
    kinds: readonly OutputKind[],
  ): Promise<{ report: Report; objects: DicomObject[][]; volumeUid: string }>;
  download(input: Case, kind: DownloadKind): Promise<Download>;
  movie(input: Case): Promise<MovieFrames>;
}

function storedIn({ result }: Case): { base: VesselModel; report: Report } {
  if (!result?.model) throw new InputError(strings.reading.needsTree);
  return { base: result.model, report: result.report };
}

/** What the worker makes of a case that holds a tree. */
export function createTreeApi(pipeline: Pipeline): TreeApi {
  const shapes = new Latest<Shape>();
  /** The same object while the case gives the same vessels, so that all that is made of them is made once. */
  function shapeOf(input: Case): Shape {
    const { base } = storedIn(input);
    return shapes.for([JSON.stringify([base, input.annotation])], () => shapeModel(base, input));
  }
  function resultWith(input: Case, report: Report): TreeResult {
    return {
      case: { ...input, result: input.result && { ...input.result, report } },
      model: shapeOf(input).model,
      analyse: (view) => pipeline.analyse(view),
      report,
    };
  }
  function reviewed(input: Case): TreeResult & { review: Review } {
    const review = pipeline.review(input, shapeOf(input));
    return { ...resultWith(input, withReview(storedIn(input).report, review)), review };
  }
  async function measured(input: Case, { model, report } = reviewed(input)): Promise<TreeResult> {
    return resultWith(input, await pipeline.lumen.report(input, model, report));
  }
  return {
    shape(input) {
      const shape = shapeOf(input);
      const mesh = meshOf(shape.model);
      const buffers = Object.values(mesh).map((values: Mesh[keyof Mesh]) => values.buffer);
      return transfer({ ...shape, mesh, doubts: findDoubts(shape.model.tree, DOUBTS) }, buffers);
    },

    async review(input, sources) {
      const { model, report, review } = reviewed(input);
      const { volumeIdentity } = await import('@vessel3d/dicom/write');
      const volume = toShownVolume(review.volume);
      const unexplained = Object.fromEntries(
        model.planes.map(({ runId }, plane) => [runId, review.unexplained[plane]]),
      );
      const identity = volumeIdentity(model, sources);
      return transfer({ report, volume, identity, unexplained }, [volume.stored.buffer]);
    },

    async writeOutputs(input, sources, kinds) {
      const { volumeIdentity, writeOutputs } = await import('@vessel3d/dicom/write');
      const plain = { ...reviewed(input), sources };
      const searching = measured(input, plain);
      const early = kinds.map((kind) => (tellsOfLesions(kind) ? null : writeOutputs(kind, plain)));
      const result = { ...(await searching), sources };
      const objects = kinds.map((kind, at) => early[at] ?? writeOutputs(kind, result));
      const buffers = objects.flat().map(({ bytes }) => bytes.buffer);
      const volumeUid = volumeIdentity(result.model, sources).sopInstanceUid;
      return transfer({ report: result.report, objects, volumeUid }, buffers);
    },

    async download(input, kind) {
      const { makeDownload } = await import('@vessel3d/core/export');
      const download = await makeDownload(
        kind,
        tellsOfLesions(kind) ? await measured(input) : resultWith(input, storedIn(input).report),
      );
      return transfer(download, [download.bytes.buffer]);
    },

    async movie(input) {
      const { turningMovie } = await import('@vessel3d/core/export');
      const movie = turningMovie(
        resultWith(input, storedIn(input).report),
        MOVIE.frames,
        MOVIE.sidePx,
      );
      const frames = Array.from({ length: movie.frameCount }, (_, index) => {
        const { rows, columns, rgb } = movie.frame(index);
        const image = new ImageData(columns, rows);
        image.data.fill(255);
        for (let at = 0; at < rgb.length; at++) image.data[at + Math.floor(at / 3)] = rgb[at];
        return image;
      });
      const buffers = frames.map(({ data }) => data.buffer);
      return transfer({ frames, frameTimeMs: movie.frameTimeMs }, buffers);
    },
  };
}
