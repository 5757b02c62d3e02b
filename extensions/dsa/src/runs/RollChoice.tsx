import { separationDeg, standardAxes } from '@vessel3d/core/geometry';
import type { StudyRun } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { SelectField, useSession, useStore } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';

const text = strings.nearby;

function rollLabel({ description: { name, roll } }: StudyRun): string {
  const axes = (roll ?? []).map(standardAxes);
  const turnDeg = axes.slice(1).reduce((sum, next, at) => sum + separationDeg(axes[at], next), 0);
  return `${name} · ${text.turn(turnDeg, axes.length)}`;
}

/** A run whose C-arm moves gives depth by itself, so it is shown alone. */
export function RollChoice(): ReactElement | null {
  const session = useSession();
  const { study, shown } = useStore(session.store);
  const rolls = study?.runs.filter(({ description }) => description.roll) ?? [];
  if (!rolls.length) return null;
  const chosen = shown.length === 1 ? rolls.indexOf(shown[0]) : -1;
  return (
    <SelectField
      label={text.roll}
      placeholder={text.noRoll}
      value={chosen < 0 ? undefined : String(chosen)}
      choices={rolls.map((run, index) => ({ value: String(index), label: rollLabel(run) }))}
      onChange={(index) => void session.show([rolls[Number(index)]])}
    />
  );
}
