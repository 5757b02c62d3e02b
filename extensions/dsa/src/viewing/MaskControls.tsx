import type { RunKind, SubtractionSettings } from '@vessel3d/core/run';
import { viewOf, withView } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import {
  Action,
  Note,
  NumberField,
  Segments,
  SelectField,
  SwitchField,
  useOpenCase,
  useStore,
  useWork,
} from '@vessel3d/host/ui';
import { useState, type ReactElement } from 'react';
import { sideLabel } from '../comparison/compared';
import { editAndRefit } from '../tracing/actions';
import { viewingOf } from './viewing-state';

const text = strings.viewing;
const KINDS: RunKind[] = ['masked', 'subtracted', 'unmasked'];

/** Fine enough to see the bone's edges fade, and a few clicks cover the usual motion. */
const NUDGE_PX = 0.5;
const MOST_SHIFT_PX = 100;
const NUDGES = [
  { name: 'left', arrow: '←', x: -NUDGE_PX, y: 0 },
  { name: 'up', arrow: '↑', x: 0, y: -NUDGE_PX },
  { name: 'down', arrow: '↓', x: 0, y: NUDGE_PX },
  { name: 'right', arrow: '→', x: NUDGE_PX, y: 0 },
] as const;

export function MaskControls(): ReactElement {
  const open = useOpenCase();
  const [plane, setPlane] = useState(0);
  const runId = open.runIds[plane];
  const work = useWork();
  const settings = viewOf(work, runId).subtraction;
  const { facts, frames } = useStore(viewingOf(open));
  const run = facts?.[plane];
  const manual = settings.manualShift ?? { x: 0, y: 0 };

  const replace = (subtraction: SubtractionSettings): void =>
    editAndRefit(open, [runId], (now) => withView(now, runId, { subtraction }));
  const change = (part: SubtractionSettings): void => replace({ ...settings, ...part });

  return (
    <>
      {open.runs.length > 1 && (
        <Segments
          label={text.maskAndShift}
          value={String(plane)}
          choices={open.runIds.map((id, index) => ({
            value: String(index),
            label: sideLabel(work, id) ?? strings.planes[index],
          }))}
          onChange={(index) => setPlane(Number(index))}
        />
      )}
      <SelectField
        label={text.kind}
        value={settings.kind ?? run?.kind}
        choices={KINDS.map((value) => ({ value, label: text.kinds[value] }))}
        onChange={(kind) => change({ kind })}
      />
      {run?.kind === 'masked' && (
        <>
          <Note>{text.maskInUse(run.maskFrames, run.shifts[frames[plane]])}</Note>
          <Action onClick={() => change({ maskFrames: [frames[plane]] })}>
            {text.useAsMask(frames[plane] + 1)}
          </Action>
          <SwitchField
            label={text.autoShift}
            value={settings.autoShift ?? true}
            onChange={(autoShift) => change({ autoShift })}
          />
          <div className="v3d-buttons">
            {NUDGES.map(({ name, arrow, x, y }) => (
              <Action
                key={name}
                title={text.nudge[name]}
                aria-label={text.nudge[name]}
                onClick={() => change({ manualShift: { x: manual.x + x, y: manual.y + y } })}
              >
                {arrow}
              </Action>
            ))}
          </div>
          {(['x', 'y'] as const).map((axis) => (
            <NumberField
              key={`${runId} ${axis}`}
              label={text.manualShift[axis]}
              min={-MOST_SHIFT_PX}
              max={MOST_SHIFT_PX}
              value={manual[axis]}
              onChange={(value) => change({ manualShift: { ...manual, [axis]: value ?? 0 } })}
            />
          ))}
        </>
      )}
      {Object.keys(settings).length > 0 && (
        <Action variant="ghost" onClick={() => replace({})}>
          {text.reset}
        </Action>
      )}
    </>
  );
}
