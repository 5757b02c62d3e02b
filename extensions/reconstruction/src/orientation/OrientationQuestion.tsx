import { obstacleToOutputs, type RunOrientation } from '@vessel3d/core/case';
import { oppositeDirection } from '@vessel3d/core/geometry';
import {
  askedOrientations,
  canRememberOrientation,
  confirmOrientations,
  orientationQuestionOf,
  rememberedOrientation,
  rememberOrientation,
  swapLetters,
} from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { Action, Note, TickField, useOpenCase, useStore } from '@vessel3d/host/ui';
import { useState, type ReactElement } from 'react';

const text = strings.orientation;
const AXES = [0, 1] as const;

/** Asks which way the images face, where nothing states it or the result looks mirrored. */
export function OrientationQuestion(): ReactElement | null {
  const open = useOpenCase();
  useStore(open.store);
  useStore(orientationQuestionOf(open));
  const asked = askedOrientations(open);
  return asked.length ? <Question asked={asked} /> : null;
}

function Question({ asked }: { asked: readonly RunOrientation[] }): ReactElement {
  const open = useOpenCase();
  const saved = open.toCase();
  const doubt = obstacleToOutputs(saved) && saved.result?.report.sideDoubt?.text;
  const ofDevices = asked.filter(({ run }) => canRememberOrientation(run));
  const wasRemembered = ofDevices.some(({ run }) => rememberedOrientation(run));
  const [remembers, setRemembers] = useState(wasRemembered);

  function confirm(): void {
    confirmOrientations(open);
    if (!remembers && !wasRemembered) return;
    try {
      for (const { run, orientation } of ofDevices)
        rememberOrientation(run, remembers ? orientation : undefined);
    } catch {
      open.notify(text.notRemembered, 'warning');
    }
  }
  return (
    <div className="v3d-column" role="group" aria-label={text.question}>
      <strong>{text.question}</strong>
      {doubt && <Note tone="warning">{doubt}</Note>}
      <Note>{text.howToCheck}</Note>
      {asked.map(({ run, orientation }) => {
        const plane = strings.planes[open.runIds.indexOf(run.id)];
        return (
          <div key={run.id} className="v3d-field" role="group" aria-label={text.lettersOf(plane)}>
            <span>{plane}</span>
            <div className="v3d-buttons">
              {AXES.map((axis) => (
                <Action
                  key={axis}
                  title={text.swap[axis]}
                  aria-label={text.swap[axis]}
                  onClick={() => swapLetters(open, run.id, axis)}
                >
                  {text.letters[axis](oppositeDirection(orientation[axis]), orientation[axis])}
                </Action>
              ))}
            </div>
          </div>
        );
      })}
      {ofDevices.length > 0 && (
        <TickField
          label={text.remember}
          hint={[...new Set(ofDevices.map(({ run }) => run.device))].join('\n')}
          value={remembers}
          onChange={setRemembers}
        />
      )}
      <Action variant="default" onClick={confirm}>
        {text.confirm}
      </Action>
    </div>
  );
}
