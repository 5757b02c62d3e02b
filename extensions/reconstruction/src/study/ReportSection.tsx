import { messageOf } from '@vessel3d/core/basics';
import type { Case } from '@vessel3d/core/case';
import { followUpLines, sectionsText } from '@vessel3d/core/study';
import { copySource } from '@vessel3d/dicom/read';
import type { StudyReport } from '@vessel3d/dicom/write';
import { download, hasArchive, notify, storeAndConfirm } from '@vessel3d/host/ohif';
import type { Session } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { Action, Icons, NameInput, Note, TextField, useSession, useStore } from '@vessel3d/host/ui';
import { useState, type ReactElement } from 'react';
import { listReport } from '../saved-report/list-report';
import { followUpBasis } from './jobs';
import { captureViewport } from './key-image';
import { arteryOf, editRow, ownRows, studyOf, studyWorkerOf, type Row } from './study-state';

const text = strings.study;

function draftOf(session: Session, rows: readonly Row[], findings = ''): string {
  const followUps = rows.flatMap((row) => {
    const { basis, earlier, compared } = row.followUp ?? {};
    if (!earlier || !compared || basis !== followUpBasis(session, row)) return [];
    const [{ dataset, description }] = earlier.runs;
    const name = earlier.isEarlier
      ? text.studyOn(String(dataset.StudyDate)).toLowerCase()
      : description.name;
    const title = text.against(strings.naming.injected(arteryOf(row)).toLowerCase(), name);
    return [followUpLines(title, compared.change, row.store?.getState().work.study?.raymondRoy)];
  });
  return [findings, sectionsText(followUps)].filter(Boolean).join('\n\n');
}

export function ReportSection(): ReactElement | null {
  const session = useSession();
  const { host } = session;
  const state = useStore(studyOf(session));
  const [isSaving, setSaving] = useState(false);
  const rows = ownRows(state);
  const keptIn = ({ store }: Row): Case['study'] => store?.getState().work.study;
  const keeper =
    rows.find((row) => keptIn(row)?.reportText ?? keptIn(row)?.keyImages) ?? rows.at(0);
  if (!keeper) return null;
  const { reportText, keyImages = [] } = keptIn(keeper) ?? {};
  const written = reportText ?? draftOf(session, rows, state.summary?.text);
  const keep = (change: Case['study']): void =>
    void editRow(session, keeper, (work) => ({ ...work, study: { ...work.study, ...change } }));
  function addImage(): void {
    const jpeg = captureViewport(host);
    if (!jpeg) return notify(host, text.noViewport, 'info');
    keep({ keyImages: [...keyImages, { caption: text.keyImage(keyImages.length + 1), jpeg }] });
  }
  function write(isStored: boolean): void {
    const sources = rows.flatMap(({ runs }) => runs.map(({ dataset }) => copySource(dataset)));
    setSaving(true);
    writeReport(
      session,
      { text: written, keyImages, sources, saveNumber: session.saveNumberOf(null) },
      isStored,
    )
      .catch((error: unknown) => notify(host, strings.save.failed(messageOf(error)), 'error'))
      .finally(() => setSaving(false));
  }
  const obstacle = isSaving ? strings.save.isSaving : null;
  return (
    <>
      <TextField
        label={text.reportText}
        value={written}
        onChange={(typed) => keep({ reportText: typed })}
      />
      {keyImages.map(({ caption, jpeg }, at) => (
        <div key={at} className="v3d-key-image">
          <img alt={text.keyImage(at + 1)} src={`data:image/jpeg;base64,${jpeg}`} />
          <NameInput
            label={text.caption(at + 1)}
            value={caption}
            maxLength={200}
            onChange={(typed) => keep({ keyImages: keyImages.with(at, { caption: typed, jpeg }) })}
          />
          <Action
            variant="ghost"
            size="icon"
            aria-label={text.removeImage(at + 1)}
            onClick={() => keep({ keyImages: keyImages.toSpliced(at, 1) })}
          >
            <Icons.Delete />
          </Action>
        </div>
      ))}
      <Action onClick={addImage}>{text.addImage}</Action>
      <div className="v3d-buttons">
        <Action obstacle={obstacle} onClick={() => write(true)}>
          {text.saveReport}
        </Action>
        <Action obstacle={obstacle} onClick={() => write(false)}>
          {text.downloadPdf}
        </Action>
      </div>
      {reportText !== undefined && (
        <>
          <Note>{text.edited}</Note>
          <Action onClick={() => keep({ reportText: undefined })}>{text.redraft}</Action>
        </>
      )}
    </>
  );
}

async function writeReport(
  session: Session,
  report: StudyReport,
  isStored: boolean,
): Promise<void> {
  const { host } = session;
  const { objects, pdf } = await studyWorkerOf(session)((worker) =>
    worker.writeStudyReport(report),
  );
  if (!isStored) return download('report.pdf', pdf, 'application/pdf');
  if (!hasArchive(host)) {
    for (const { fileName, bytes } of objects) download(fileName, bytes, 'application/dicom');
    return notify(host, strings.save.downloaded(text.reportName), 'success');
  }
  for (const object of objects) await storeAndConfirm(host, object);
  if (!session.signal.aborted) await listReport(host, objects[0]);
  notify(host, strings.save.stored(text.reportName, ''), 'success');
}
