export * from './analyse-malformation';
export * from './grade';
export {
  isDoubtful,
  markedMalformationSchema,
  type Malformation,
  type MalformationVessel,
  type MarkedMalformation,
  type VesselRole,
} from './malformation';
