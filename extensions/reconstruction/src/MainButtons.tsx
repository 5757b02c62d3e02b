import { strings } from '@vessel3d/host/strings';
import { Action, Note, Progress, useOpenCase, useSession, useStore } from '@vessel3d/host/ui';
import { useState, type ReactElement } from 'react';
import { activityOf, obstacleToStarting } from './activity';
import type { ReconstructionCommand } from './names';
import { useAvailability } from './saving/available';
import { OutputList } from './saving/OutputList';
import { obstacleToChoosing, obstacleToSaving } from './saving/pending';
import { downloadUnsaved } from './saving/save';

const text = strings.reconstruction;

function Buttons({
  toStart,
  toSave,
  onSave,
}: Record<'toStart' | 'toSave', string | null> & { onSave?: () => void }): ReactElement {
  const { host } = useSession();
  const run = (command: ReconstructionCommand) => () => host.runCommand(command);
  return (
    <div className="v3d-buttons">
      <Action variant="default" size="lg" obstacle={toStart} onClick={run('reconstructVessels')}>
        {text.reconstruct}
      </Action>
      <Action size="lg" obstacle={toSave} onClick={onSave}>
        {strings.save.button}
      </Action>
    </div>
  );
}

export function ButtonsWithoutCase(): ReactElement {
  const problem = useStore(useSession().store, (state) => state.problem);
  const reason = problem ?? strings.runs.opening;
  return (
    <>
      <Buttons toStart={reason} toSave={reason} />
      <Note tone={problem ? 'error' : 'hint'}>{reason}</Note>
    </>
  );
}

export function MainButtons(): ReactElement {
  const open = useOpenCase();
  const { running, isSaving, outcome } = useStore(activityOf(open));
  useAvailability(open);
  const [isChoosing, setChoosing] = useState(false);
  const { work, result } = open.store.getState();
  const toStart = obstacleToStarting(open);
  const toSave = obstacleToSaving(open);
  // "Saved" stops being true with the next edit.
  const isStale =
    outcome?.of && (outcome.of.work !== work || outcome.of.result?.report !== result?.report);
  function save(): void {
    setChoosing(false);
    open.host.runCommand('saveVesselCase');
  }
  return (
    <>
      <Buttons
        toStart={toStart}
        toSave={obstacleToChoosing(open)}
        onSave={() => setChoosing(!isChoosing)}
      />
      {isChoosing && (
        <>
          <OutputList />
          <div className="v3d-buttons">
            <Action variant="default" autoFocus obstacle={toSave} onClick={save}>
              {strings.save.confirm}
            </Action>
            <Action onClick={() => setChoosing(false)}>{text.cancel}</Action>
          </div>
          {toSave && <Note>{toSave}</Note>}
        </>
      )}
      {running && (
        <div className="v3d-buttons">
          <Progress label={text.steps[running.step]} share={running.share} />
          <Action
            variant="ghost"
            onClick={() => open.host.runCommand('cancelVesselReconstruction')}
          >
            {text.cancel}
          </Action>
        </div>
      )}
      <div role="status" className="v3d-status">
        {toStart && !running && <Note tone={isSaving ? 'hint' : 'warning'}>{toStart}</Note>}
        {outcome && !isStale && <Note tone={outcome.tone}>{outcome.message}</Note>}
      </div>
      {outcome?.isRefused && (
        <Action obstacle={toSave} onClick={() => void downloadUnsaved(open)}>
          {strings.save.downloadInstead}
        </Action>
      )}
    </>
  );
}
