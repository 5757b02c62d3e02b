import { activeTool } from '@vessel3d/host/planes';
import { strings } from '@vessel3d/host/strings';
import {
  Action,
  InCase,
  Note,
  Section,
  SwitchField,
  useOpenCase,
  useStore,
  useWork,
} from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { TOOLS } from '../names';
import { isRolling } from '../viewing/viewing-state';
import { deleteSelected, detectVessels, splitSelected, startJoin } from './actions';
import { resolveSelection, tracingOf } from './tracing-state';

const text = strings.tracing;

const HINTS = new Map<string | null, string>(
  (['centerline', 'freehand', 'edit', 'radius', 'region', 'nidus', 'focus'] as const).map(
    (tool) => [TOOLS[tool], strings.tools[tool].hint],
  ),
);

export function TracingSection(): ReactElement {
  return (
    <InCase>
      <UnlessRolling />
    </InCase>
  );
}

/** Lines are drawn once for all frames, so they cannot follow a roll. */
function UnlessRolling(): ReactElement | null {
  if (isRolling(useOpenCase())) return null;
  return (
    <Section title={text.title}>
      <TracingControls />
    </Section>
  );
}

function TracingControls(): ReactElement {
  const open = useOpenCase();
  const work = useWork();
  const tracing = tracingOf(open);
  const selection = useStore(tracing, (state) => state.selection);
  const isDetecting = useStore(tracing, (state) => state.isDetecting);
  const showsLines = useStore(tracing, (state) => state.showsLines);
  const tool = useStore(activeTool, (state) => state.name);
  const nextStep = useStore(tracing, ({ isJoining, anchor }) =>
    isJoining ? text.joinAnother : anchor && text.secondClick,
  );
  const needsSelection = resolveSelection(work, selection) ? null : text.selectFirst;
  const lineCount = work.annotation.views.reduce((count, view) => count + view.lines.length, 0);
  return (
    <>
      <div className="v3d-buttons">
        <Action
          title={text.detectHint}
          obstacle={isDetecting ? text.detecting : null}
          onClick={() => void detectVessels(open)}
        >
          {text.detect}
        </Action>
        <Action obstacle={needsSelection} onClick={() => splitSelected(open)}>
          {text.split}
        </Action>
        <Action obstacle={needsSelection} onClick={() => startJoin(open)}>
          {text.join}
        </Action>
        <Action obstacle={needsSelection} onClick={() => deleteSelected(open)}>
          {text.delete}
        </Action>
      </div>
      <Note>{isDetecting ? text.detecting : (nextStep ?? HINTS.get(tool) ?? text.chooseTool)}</Note>
      {lineCount > 0 && (
        <SwitchField
          label={text.showLines(lineCount)}
          value={showsLines}
          onChange={(shows) => tracing.setState({ showsLines: shows })}
        />
      )}
    </>
  );
}
