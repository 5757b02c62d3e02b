import { withRequiredKinds } from '@vessel3d/core/output-kinds';
import { strings } from '@vessel3d/host/strings';
import { Note, TickField, useOpenCase, useStore } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { activityOf } from '../activity';
import {
  hasHiddenVessels,
  hasTreeToShow,
  isResultUnusable,
  offeredKinds,
  useAvailability,
} from './available';

const text = strings.save;

/** What "Save to study" stores. */
export function OutputList(): ReactElement {
  const open = useOpenCase();
  const activity = activityOf(open);
  const ticked = useStore(activity, (state) => state.ticked);
  useAvailability(open);
  const offered = offeredKinds(open);
  const required: string[] = withRequiredKinds(offered.filter((kind) => ticked.includes(kind)));
  return (
    <>
      <div className="v3d-ticks" role="group" aria-label={text.list}>
        {([...offered, 'case'] as const).map((kind) => (
          <TickField
            key={kind}
            label={text.kinds[kind].label}
            hint={text.kinds[kind].hint}
            value={ticked.includes(kind) || required.includes(kind)}
            onChange={(isTicked) =>
              activity.setState({
                ticked: isTicked
                  ? [...ticked, kind]
                  : ticked.filter(
                      (other) => other !== kind && !(kind === 'volume' && other === 'segmentation'),
                    ),
              })
            }
          />
        ))}
      </div>
      {isResultUnusable(open) && <Note tone="warning">{text.unusableLeftOut}</Note>}
      {hasTreeToShow(open) && hasHiddenVessels(open) && (
        <Note tone="warning">{text.withHidden}</Note>
      )}
    </>
  );
}
