import { isResultOutdated } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { Action, Note, Section, useOpenCase, useStore } from '@vessel3d/host/ui';
import { useState, type ReactElement } from 'react';
import { copyFindings, downloadFile } from './downloads';

const text = strings.exporting;
const FILES = Object.keys(text.files) as (keyof typeof text.files)[];

export function ExportSection(): ReactElement {
  const open = useOpenCase();
  const isOutdated = useStore(open.store, isResultOutdated);
  const [isWorking, setWorking] = useState(false);
  const obstacle = (isOutdated && text.outdated) || (isWorking && text.working) || null;
  function start(task: Promise<void>): void {
    setWorking(true);
    void task.catch((error: unknown) => open.report(error)).finally(() => setWorking(false));
  }
  return (
    <Section title={text.title} startsOpen={false}>
      <Action obstacle={obstacle} onClick={() => start(copyFindings(open))}>
        {text.copyFindings}
      </Action>
      <div className="v3d-buttons v3d-wraps">
        {FILES.map((kind) => (
          <Action key={kind} obstacle={obstacle} onClick={() => start(downloadFile(open, kind))}>
            {text.files[kind]}
          </Action>
        ))}
      </div>
      <Note>{obstacle ?? text.noPatientText}</Note>
    </Section>
  );
}
