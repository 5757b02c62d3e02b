import { formatStl, surfaceOf } from '@vessel3d/core/export';
import { caveatsOfReport, isUnscaled } from '@vessel3d/core/findings';
import { SOP_CLASSES } from '../read/sop-classes';
import { CODES } from './codes';
import { derivedInstance, SERIES_NUMBERS, type TreeSaving } from './derived';
import { encode, type DicomObject } from './encode';
import { spatialIdentity } from './identity';
import { frameOfReference } from './slices';
import { hasBurntText, instanceReference, referencesTo, seriesReferences } from './sources';

/** An Encapsulated STL, in patient coordinates. */
export function writeSurface(saving: TreeSaving): DicomObject {
  const { model, sources, report } = saving;
  const { marks } = caveatsOfReport(report);
  const stl = formatStl(surfaceOf(model), marks);
  const identity = spatialIdentity(saving, 'surface', marks);
  const runs = referencesTo(sources);
  return encode('surface', 'surface.dcm', {
    ...derivedInstance(saving, identity, {
      sopClassUid: SOP_CLASSES.stl,
      modality: 'M3D',
      number: SERIES_NUMBERS.surface,
      name: 'surface',
    }),
    ...frameOfReference(identity),
    ...seriesReferences(runs),
    SourceInstanceSequence: runs.length ? runs.map(instanceReference) : undefined,
    AcquisitionDateTime: '',
    BurnedInAnnotation: sources.some(hasBurntText) ? 'YES' : 'NO',
    DocumentTitle: marks.join('. '),
    ConceptNameCodeSequence: [],
    MeasurementUnitsCodeSequence: isUnscaled(report) ? CODES.arbitraryUnit : CODES.millimetre,
    MIMETypeOfEncapsulatedDocument: 'model/stl',
    EncapsulatedDocument: stl.buffer,
    EncapsulatedDocumentLength: stl.length,
  });
}
