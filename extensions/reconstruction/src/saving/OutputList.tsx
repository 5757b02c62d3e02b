import { OUTPUT_KINDS, withRequiredKinds } from '@vessel3d/core/output-kinds';
import { strings } from '@vessel3d/host/strings';
import { TickField, useOpenCase, useStore } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { activityOf } from '../activity';

const text = strings.save;

/** What "Save to study" stores. */
export function OutputList(): ReactElement | null {
  const open = useOpenCase();
  const activity = activityOf(open);
  const ticked = useStore(activity, (state) => state.ticked);
  if (!useStore(open.store, ({ result }) => result?.model)) return null;
  const required: string[] = withRequiredKinds(
    OUTPUT_KINDS.filter((kind) => ticked.includes(kind)),
  );
  return (
    <div className="v3d-ticks" role="group" aria-label={text.list}>
      {([...OUTPUT_KINDS, 'case'] as const).map((kind) => (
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
  );
}
