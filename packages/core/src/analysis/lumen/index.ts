export { lineBetween } from './along/plane-course';
export { measureOnPlane } from './along/single-plane';
export { assessStenosis, plotted, sectionAt } from './along/stenosis';
export { LEAST_REFERENCE_PX } from './along/survey';
export { drawSacs, followRadii, measureRadii } from './draw-lumen';
export { SDS_IN_95, type Estimate } from './estimate';
export * from './lumen';
export { toMeasuredFinding } from './measured-finding';
export {
  aneurysmFindingSchema,
  measuredFindingSchema,
  stenosisFindingSchema,
  toAneurysmFinding,
  type AneurysmFinding,
  type MeasuredFinding,
  type StenosisFinding,
} from './report-lists';
export {
  measurementSchema,
  sacRequestsIn,
  STENOSIS_RULES,
  type Anchor,
  type Measurement,
  type MeasurementOf,
  type PlaneRequest,
  type StenosisRequest,
} from './requests';
export type {
  Aneurysm,
  DiameterPlot,
  Markers,
  Measured,
  Projection,
  ProjectionMap,
  Scale,
  Section,
  SectionEllipse,
  SectionProfile,
  Segment,
  Stenosis,
} from './results';
export * from './same-lesion';
export type { LumenInput } from './scene';
export { placeSecondPair } from './second-pair';
