import { choosing, type Choice } from '@vessel3d/core/correct';
import type { VesselModel } from '@vessel3d/core/vessel';
import { strings } from '@vessel3d/host/strings';
import { Action, Note, useOpenCase } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { addCorrection } from './actions';

const text = strings.correcting;

/** Each button has the colour in which its way is drawn. */
export function ChoiceButtons({
  model,
  choices,
}: {
  model: VesselModel;
  choices: readonly Choice[];
}): ReactElement {
  const open = useOpenCase();
  if (!choices.length) return <Note>{text.noChoices}</Note>;
  return (
    <div role="group" aria-label={text.choices} className="v3d-list">
      <Note>{text.choices}:</Note>
      {choices.map((choice, rank) => (
        <Action key={rank} onClick={() => addCorrection(open, choosing(model, choice))}>
          <span className={`v3d-choice-${rank}`}>
            {text.choice(rank, strings.percent(choice.chance))}
          </span>
        </Action>
      ))}
    </div>
  );
}
