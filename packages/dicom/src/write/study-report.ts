import { InputError, RESEARCH_LABEL } from '@vessel3d/core/basics';
import type { Dataset } from '../read';
import { SOP_CLASSES } from '../read/sop-classes';
import { code } from './codes';
import { comment, container } from './content-items';
import { derivedInstance, SERIES_NUMBERS } from './derived';
import { encode, type DicomObject } from './encode';
import { identityOf, sourcesUid } from './identity';
import { reportHeader } from './report';
import type { KeyImage } from './report-pdf';
import { copyStudy, instanceReference, referencesTo } from './sources';

export interface StudyReport {
  text: string;
  keyImages: readonly KeyImage[];
  /** The study's runs. */
  sources: readonly Dataset[];
  saveNumber?: number;
}

const TITLE = code('18748-4', 'LN', 'Diagnostic Imaging Report');
const FINDINGS = code('121070', 'DCM', 'Findings');
const MARK = `${RESEARCH_LABEL}, not for diagnosis.`;

/** As a Basic Text SR and as an Encapsulated PDF. No edit of the text takes the research mark off either. */
export async function writeStudyReport({
  text,
  keyImages,
  sources,
  saveNumber,
}: StudyReport): Promise<{ objects: DicomObject[]; pdf: Uint8Array }> {
  if (!text.trim()) throw new InputError('The report has no text.');
  const { PatientName, PatientID, StudyDate } = copyStudy(sources) as Record<string, string>;
  const heading = [PatientName.replace(/\^+/g, ' '), PatientID, StudyDate, MARK];
  const { reportPdf } = await import('./report-pdf');
  const pdf = new Uint8Array(await reportPdf(heading.filter(Boolean).join(' · '), text, keyImages));
  const saving = { sources, case: { saveNumber } };
  const runs = referencesTo(sources);
  const structured = derivedInstance(saving, identityOf(sourcesUid(sources), 'text', text), {
    sopClassUid: SOP_CLASSES.textReport,
    modality: 'SR',
    number: SERIES_NUMBERS.studyReport,
    name: 'study report',
  });
  const lines = text.split('\n').filter((line) => /[^\s\p{Cc}]/u.test(line));
  const objects = [
    encode('studyReport', 'study-report.dcm', {
      ...structured,
      ...reportHeader(structured, runs, TITLE),
      ContentSequence: container(FINDINGS, [MARK, ...lines].map(comment)),
    }),
    encode('studyReport', 'study-report-pdf.dcm', {
      ...derivedInstance(saving, identityOf(sourcesUid(sources), 'pdf', text, keyImages), {
        sopClassUid: SOP_CLASSES.pdf,
        modality: 'DOC',
        number: SERIES_NUMBERS.studyPdf,
        name: 'study report, PDF',
      }),
      ConversionType: 'WSD',
      SourceInstanceSequence: runs.length ? runs.map(instanceReference) : undefined,
      AcquisitionDateTime: '',
      BurnedInAnnotation: 'YES',
      DocumentTitle: MARK,
      ConceptNameCodeSequence: TITLE,
      MIMETypeOfEncapsulatedDocument: 'application/pdf',
      EncapsulatedDocument: pdf.buffer,
      EncapsulatedDocumentLength: pdf.length,
    }),
  ];
  return { objects, pdf };
}
