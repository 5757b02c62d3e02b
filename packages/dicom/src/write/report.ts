import { PRODUCT } from '@vessel3d/core/basics';
import { caveatsOf, treeOf, type FindingGroup } from '@vessel3d/core/findings';
import { SOP_CLASSES } from '../read/sop-classes';
import { code } from './codes';
import { comment, container, item, measurementGroup } from './content-items';
import { derivedInstance, SERIES_NUMBERS, type Saving } from './derived';
import type { Attributes } from './elements';
import { encode, type DicomObject, type Instance } from './encode';
import { identityOf, sourcesUid, spatialIdentity } from './identity';
import { instanceReference, referencesTo, seriesReferences, type Reference } from './sources';
import { hashUid } from './uid';

const CONCEPTS = {
  report: code('126000', 'DCM', 'Imaging Measurement Report'),
  library: code('111028', 'DCM', 'Image Library'),
  libraryGroup: code('126200', 'DCM', 'Image Library Group'),
  measurements: code('126010', 'DCM', 'Imaging Measurements'),
  evaluations: code('C0034375', 'UMLS', 'Qualitative Evaluations'),
};

function context(): Attributes[] {
  return [
    item(
      'HAS CONCEPT MOD',
      'CODE',
      code('121049', 'DCM', 'Language of Content Item and Descendants'),
      {
        ConceptCodeSequence: code('en', 'RFC5646', 'English'),
      },
    ),
    item('HAS OBS CONTEXT', 'CODE', code('121005', 'DCM', 'Observer Type'), {
      ConceptCodeSequence: code('121007', 'DCM', 'Device'),
    }),
    item('HAS OBS CONTEXT', 'UIDREF', code('121012', 'DCM', 'Device Observer UID'), {
      UID: hashUid(PRODUCT.name),
    }),
    item('HAS CONCEPT MOD', 'CODE', code('121058', 'DCM', 'Procedure reported'), {
      ConceptCodeSequence: code('77343006', 'SCT', 'Angiography'),
    }),
  ];
}

/** A Comprehensive 3D SR after TID 1500. The marks and warnings are its qualitative evaluations. */
export function writeReport(saving: Saving, findings: readonly FindingGroup[]): DicomObject {
  const { sources } = saving;
  const tree = treeOf(saving);
  const { marks, reasons, warnings } = caveatsOf(saving);
  const remarks = [...marks, ...reasons, ...warnings];
  const identity = tree
    ? spatialIdentity({ ...tree, sources }, 'report', findings, remarks)
    : identityOf(sourcesUid(sources), 'report', findings, remarks);
  const runs = referencesTo(sources);
  const instance = derivedInstance(saving, identity, {
    sopClassUid: SOP_CLASSES.report3d,
    modality: 'SR',
    number: SERIES_NUMBERS.report,
    name: 'findings',
  });
  return encode('report', 'report.dcm', {
    ...instance,
    ...reportHeader(instance, runs, CONCEPTS.report),
    ContentTemplateSequence: { MappingResource: 'DCMR', TemplateIdentifier: '1500' },
    ContentSequence: [
      ...context(),
      container(CONCEPTS.library, [container(CONCEPTS.libraryGroup, runs.map(image))]),
      container(
        CONCEPTS.measurements,
        findings.map((group, index) => measurementGroup(group, index, { ...identity, sources })),
      ),
      container(CONCEPTS.evaluations, remarks.map(comment)),
    ],
  });
}

/** What every structured report of ours says of itself. */
export function reportHeader(
  { StudyInstanceUID }: Instance,
  runs: readonly Reference[],
  title: Attributes,
): Attributes {
  return {
    ReferencedPerformedProcedureStepSequence: [],
    PerformedProcedureCodeSequence: [],
    CompletionFlag: 'COMPLETE',
    VerificationFlag: 'UNVERIFIED',
    CurrentRequestedProcedureEvidenceSequence: runs.length
      ? { StudyInstanceUID, ...seriesReferences(runs, 'ReferencedSOPSequence') }
      : undefined,
    ValueType: 'CONTAINER',
    ConceptNameCodeSequence: title,
    ContinuityOfContent: 'SEPARATE',
  };
}

function image(run: Reference): Attributes {
  return item('CONTAINS', 'IMAGE', undefined, { ReferencedSOPSequence: instanceReference(run) });
}
