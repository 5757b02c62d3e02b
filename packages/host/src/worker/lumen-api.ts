import type { Case, Report } from '@vessel3d/core/case';
import type { Pixel } from '@vessel3d/core/geometry';
import type {
  Measured,
  Measurement,
  MeasurementOf,
  PlaneRequest,
  ProjectionMap,
  SectionProfile,
} from '@vessel3d/core/analysis/lumen';
import { shapeModel, type Pipeline } from '@vessel3d/core/pipeline';
import type { VesselModel } from '@vessel3d/core/vessel';

/** What was found unasked. Without the lists, it could not be looked for. */
export type Found = Pick<Report, 'stenoses' | 'aneurysms' | 'secondPair'>;

export interface LumenApi {
  findLesions(input: Case): Promise<Found>;
  lineOnPlane(input: Case, runId: string, from: Pixel, to: Pixel): PlaneRequest['points'];
  measureLumen(input: Case, request: Measurement): Measured;
  sectionProfiles(
    input: Case,
    request: MeasurementOf<'segment'>,
    section: number,
  ): SectionProfile[];
  projections(input: Case, request: MeasurementOf<'segment' | 'aneurysm'>): ProjectionMap;
}

function modelOf(input: Case): VesselModel | null {
  const base = input.result?.model;
  return base ? shapeModel(base, input).model : null;
}

export function createLumenApi({ lumen }: Pipeline): LumenApi {
  return {
    async findLesions(input) {
      const model = modelOf(input);
      return model ? lumen.find(input, model) : {};
    },
    lineOnPlane: (...asked) => lumen.line(...asked),
    measureLumen: (input, request) => lumen.measure(input, modelOf(input), request),
    sectionProfiles: (input, request, section) =>
      lumen.of(input, modelOf(input)).profiles(request, section),
    projections(input, request) {
      const measuring = lumen.of(input, modelOf(input));
      return request.kind === 'segment'
        ? measuring.projectionsOfSegment(request)
        : measuring.projectionsOfNeck(request);
    },
  };
}
