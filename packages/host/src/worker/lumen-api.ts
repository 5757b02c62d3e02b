import type { Case, Report } from '@vessel3d/core/case';
import type {
  Measured,
  Measurement,
  MeasurementOf,
  ProjectionMap,
  SectionProfile,
  Stenosis,
} from '@vessel3d/core/lumen';
import { shapeModel, type Pipeline } from '@vessel3d/core/pipeline';
import type { VesselModel } from '@vessel3d/core/tree';

/** What was found unasked. Without the lists, it could not be looked for. */
export type Found = Pick<Report, 'stenoses' | 'aneurysms' | 'secondPair'>;

export interface LumenApi {
  findLesions(input: Case): Promise<Found>;
  measureLumen(input: Case, request: Measurement): Measured;
  sectionProfiles(
    input: Case,
    request: MeasurementOf<'segment'>,
    section: number,
  ): SectionProfile[];
  projections(
    input: Case,
    request: MeasurementOf<'segment' | 'aneurysm'>,
    markers?: Stenosis['markers'],
  ): ProjectionMap;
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
    measureLumen: (input, request) => lumen.measure(input, modelOf(input), request),
    sectionProfiles: (input, request, section) =>
      lumen.of(input, modelOf(input)).profiles(request, section),
    projections(input, request, markers) {
      const measuring = lumen.of(input, modelOf(input));
      return request.kind === 'segment'
        ? measuring.projectionsOfSegment(request, markers)
        : measuring.projectionsOfNeck(request.at);
    },
  };
}
