import { obstacleToOutputs } from '@vessel3d/core/case';
import { needsTree } from '@vessel3d/core/output-kinds';
import { strings } from '@vessel3d/host/strings';
import { Action, Note, Section, useOpenCase } from '@vessel3d/host/ui';
import { useState, type ReactElement } from 'react';
import { hasFindings, hasHiddenVessels, obstacleTo3dIn, useAvailability } from './available';
import { copyFindings, downloadFile } from './downloads';

const text = strings.exporting;
const FILES = Object.keys(text.files) as (keyof typeof text.files)[];

const isOfTree = (kind: (typeof FILES)[number]): boolean => kind === 'movie' || needsTree(kind);

export function ExportSection(): ReactElement {
  const open = useOpenCase();
  const [isWorking, setWorking] = useState(false);
  useAvailability(open);
  const hasModel = open.store.getState().result?.model !== undefined;
  const toAll = isWorking ? text.working : obstacleToOutputs(open.toCase());
  const toTree = toAll ?? (hasModel ? obstacleTo3dIn(open) : null);
  const toFindings = toAll ?? (hasFindings(open) ? null : (toTree ?? text.noFindings));
  function start(task: Promise<void>): void {
    setWorking(true);
    void task.catch((error: unknown) => open.report(error)).finally(() => setWorking(false));
  }
  return (
    <Section title={text.title} startsOpen={false}>
      <Action obstacle={toFindings} onClick={() => start(copyFindings(open))}>
        {text.copyFindings}
      </Action>
      <div className="v3d-buttons v3d-wraps">
        {FILES.filter((kind) => hasModel || !isOfTree(kind)).map((kind) => (
          <Action
            key={kind}
            obstacle={isOfTree(kind) ? toTree : toFindings}
            onClick={() => start(downloadFile(open, kind))}
          >
            {text.files[kind]}
          </Action>
        ))}
      </div>
      {!toTree && hasHiddenVessels(open) && <Note tone="warning">{text.withoutHidden}</Note>}
      <Note>{toTree ?? toFindings ?? text.noPatientText}</Note>
    </Section>
  );
}
