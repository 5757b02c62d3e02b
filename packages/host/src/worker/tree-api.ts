import { sacRequestsIn } from '@vessel3d/core/analysis/lumen';
import { InputError, Latest } from '@vessel3d/core/basics';
import type { Case, Report } from '@vessel3d/core/case';
import { findDoubts, type Doubt } from '@vessel3d/core/correct';
import type { Download } from '@vessel3d/core/export';
import { treeOf, type Result, type TreeResult } from '@vessel3d/core/findings';
import {
  makeOutputs,
  needsTree,
  tellsOfLesions,
  type DownloadKind,
  type OutputKind,
} from '@vessel3d/core/output-kinds';
import {
  shapeModel,
  withModel,
  withReview,
  type Pipeline,
  type Review,
  type Shape,
} from '@vessel3d/core/pipeline';
import { PatchedMeshes, type Mesh } from '@vessel3d/core/projector';
import type { Injected } from '@vessel3d/core/study';
import { withoutHidden, type Hiding, type VesselModel } from '@vessel3d/core/vessel';
import type { Dataset } from '@vessel3d/dicom/read';
import type { DicomObject, SpatialIdentity } from '@vessel3d/dicom/write';
import { transfer } from 'comlink';
import { imageDataOf } from '../images/image-data';
import { strings } from '../strings';
import type { Scans } from './scans';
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

export interface Written {
  /** With the figures of the tree as it is now. */
  report?: Report;
  /** A kind that needs a tree is missing where there is none to show. */
  objects: Partial<Record<OutputKind, DicomObject[]>>;
  volumeUid?: string;
}

export interface MovieFrames {
  frames: ImageData[];
  frameTimeMs: number;
}

/** As many as the panel lists. */
const DOUBTS = 5;
const MOVIE = { frames: 120, sidePx: 540 };

export interface TreeApi {
  /** The first answer to an edit. It needs images only for the aneurysms that the user has measured. */
  shape(input: Case): Shaped;
  review(input: Case, sources: Dataset[]): Promise<Reviewed>;
  writeOutputs(input: Case, sources: Dataset[], kinds: readonly OutputKind[]): Promise<Written>;
  download(input: Case, kind: DownloadKind, hiding?: Hiding): Promise<Download>;
  movie(input: Case, hiding?: Hiding): Promise<MovieFrames>;
  /** For the study. Without a result it has a rough tree. */
  look(input: Case): Promise<Injected | null>;
}

function storedIn({ result }: Case): { base: VesselModel; report: Report } {
  if (!result?.model) throw new InputError(strings.reading.needsTree);
  return { base: result.model, report: result.report };
}

function asShown(result: Result, hiding?: Hiding): Result {
  return { ...result, shown: result.model && hiding && withoutHidden(result.model, hiding) };
}

/** What the worker makes of a case's tree, and the outputs of any case. */
export function createTreeApi(pipeline: Pipeline, scans: Scans): TreeApi {
  const meshes = new PatchedMeshes();
  const shapes = new Latest<Shape>();
  /** The same object while the case gives the same vessels, so that all that is made of them is made once. */
  function shapeOf(input: Case): Shape {
    const { base } = storedIn(input);
    const sacs = sacRequestsIn(input.lumen);
    const key = JSON.stringify([base, input.annotation, sacs, sacs.length && input.acquisitions]);
    return shapes.for([key], () => {
      const shape = shapeModel(base, input);
      return withModel(shape, pipeline.lumen.withMeasuredSacs(input, shape.model));
    });
  }
  const reviews = new WeakMap<Shape, Latest<Review>>();
  const analyse: Result['analyse'] = (view) => pipeline.analyse(view);
  function resultWith(input: Case, report: Report): TreeResult {
    const result = input.result && { ...input.result, report };
    return { case: { ...input, result }, model: shapeOf(input).model, analyse, report };
  }
  function reviewed(input: Case): TreeResult & { review: Review } {
    const shape = shapeOf(input);
    const kept = reviews.get(shape) ?? new Latest<Review>();
    reviews.set(shape, kept);
    const review = kept.for(input.acquisitions, () => pipeline.review(input, shape));
    return { ...resultWith(input, withReview(storedIn(input).report, review)), review };
  }
  /** As the screen has it, so that the verdict follows the corrections. */
  function resultOf(input: Case): Result {
    return input.result?.model && !input.result.outdated
      ? reviewed(input)
      : { case: input, analyse };
  }
  async function measured(result: Result): Promise<Result> {
    const tree = treeOf(result);
    if (!tree)
      return { ...result, planeMeasurements: pipeline.lumen.measurements(result.case, null) };
    return resultWith(tree.case, await pipeline.lumen.report(tree.case, tree.model, tree.report));
  }
  return {
    shape(input) {
      const shape = shapeOf(input);
      const mesh = meshes.of(shape.model);
      const buffers = Object.values(mesh).map((values: Mesh[keyof Mesh]) => values.buffer);
      return transfer({ ...shape, mesh, doubts: findDoubts(shape.model, DOUBTS) }, buffers);
    },

    async review(input, sources) {
      const { model, report, review } = reviewed(input);
      const { volumeIdentity } = await import('@vessel3d/dicom/write');
      const volume = toShownVolume(review.volume);
      const unexplained = Object.fromEntries(
        model.planes.map(({ runId }, plane) => [runId, review.unexplained[plane]]),
      );
      const identity = volumeIdentity(model, sources, report);
      return transfer({ report, volume, identity, unexplained }, [volume.stored.buffer]);
    },

    async writeOutputs(input, sources, wanted) {
      const { volumeIdentity, writeOutputs } = await import('@vessel3d/dicom/write');
      const plain = { ...resultOf(input), sources };
      const tree = treeOf(plain);
      const kinds = wanted.filter((kind) => tree ?? !needsTree(kind));
      const objects: Written['objects'] = {};
      const result = await makeOutputs<OutputKind, Result>(
        kinds,
        plain,
        measured(plain),
        (kind, from) => {
          objects[kind] = writeOutputs(kind, { ...from, sources, scan: scans.of(input)?.series });
        },
      );
      const written: Written = {
        report: result.case.result?.report,
        objects,
        volumeUid: tree
          ? volumeIdentity(tree.model, sources, tree.report).sopInstanceUid
          : undefined,
      };
      return transfer(
        written,
        Object.values(objects)
          .flat()
          .map(({ bytes }) => bytes.buffer),
      );
    },

    async download(input, kind, hiding) {
      const { makeDownload } = await import('@vessel3d/core/export');
      const plain = resultOf(input);
      const result = tellsOfLesions(kind) ? await measured(plain) : plain;
      const download = await makeDownload(kind, asShown(result, hiding));
      return transfer(download, [download.bytes.buffer]);
    },

    async look(input) {
      const { lookAt } = await import('@vessel3d/core/study');
      return lookAt(pipeline, (await measured(resultOf(input))).case);
    },

    async movie(input, hiding) {
      const { turningMovie } = await import('@vessel3d/core/export');
      const result = asShown(resultOf(input), hiding);
      const movie = turningMovie(result, MOVIE.frames, MOVIE.sidePx);
      const frames = Array.from({ length: movie.frameCount }, (_, at) =>
        imageDataOf(movie.frame(at)),
      );
      const buffers = frames.map(({ data }) => data.buffer);
      return transfer({ frames, frameTimeMs: movie.frameTimeMs }, buffers);
    },
  };
}
