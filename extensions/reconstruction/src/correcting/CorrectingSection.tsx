import { strings } from '@vessel3d/host/strings';
import {
  Action,
  Disclosure,
  Icons,
  ListButton,
  Note,
  Section,
  useOpenCase,
  useStore,
  useWork,
} from '@vessel3d/host/ui';
import type { Shaped } from '@vessel3d/host/worker';
import type { ReactElement } from 'react';
import { readingOf, type ReadingState } from '../reading/reading-state';
import { useSize } from '../reading/use-size';
import { ask, removeCorrection, showDoubt } from './actions';
import { ChoiceButtons } from './ChoiceButtons';
import { SelectionControls } from './SelectionControls';

const text = strings.correcting;

function promptFor({ question, isBehind, selection }: ReadingState): string | null {
  if (question?.kind === 'same') return text.asking[question.first ? 'sameSecond' : 'sameFirst'];
  if (question) return text.asking.attach;
  if (isBehind) return text.applying;
  return selection ? null : text.clickAVessel;
}

export function CorrectingSection({ shaped }: { shaped: Shaped }): ReactElement {
  const open = useOpenCase();
  const selection = useStore(readingOf(open), (state) => state.selection);
  const isAsking = useStore(readingOf(open), (state) => state.question !== null);
  const prompt = useStore(readingOf(open), promptFor);
  const size = useSize();
  return (
    <Section title={text.title}>
      <div role="group" aria-label={text.doubts} className="v3d-list">
        <Note>{shaped.doubts.length ? `${text.doubts}:` : text.noDoubts}</Note>
        {shaped.doubts.map((doubt) => (
          <ListButton
            key={doubt.nodes[0]}
            isChosen={selection?.stretch === doubt.nodes}
            onClick={() => showDoubt(open, doubt)}
          >
            {doubt.isUnfed
              ? text.unfed(size(doubt.downstreamMm))
              : text.doubt(
                  size(doubt.downstreamMm),
                  strings.percent(Math.round(10 * doubt.chance) / 10),
                )}
          </ListButton>
        ))}
      </div>
      {selection?.choices && <ChoiceButtons model={shaped.model} choices={selection.choices} />}
      {selection && <SelectionControls tree={shaped.model.tree} selection={selection} />}
      {prompt && <Note tone={isAsking ? 'warning' : 'hint'}>{prompt}</Note>}
      {open.runs.length > 1 && (
        <Action onClick={() => ask(open, { kind: 'same', first: null })}>{text.same}</Action>
      )}
      <CorrectionList unapplied={shaped.unapplied} />
    </Section>
  );
}

function CorrectionList({ unapplied }: Pick<Shaped, 'unapplied'>): ReactElement | null {
  const open = useOpenCase();
  const { corrections } = useWork().annotation;
  if (!corrections.length) return null;
  return (
    <>
      {unapplied.length > 0 && <Note tone="warning">{text.unapplied(unapplied.length)}</Note>}
      <Disclosure title={text.corrections(corrections.length)}>
        {corrections.map(({ kind }, index) => (
          <div key={index} className="v3d-field v3d-switch">
            <Note tone={unapplied.includes(index) ? 'warning' : 'hint'}>
              {text.kinds[kind]} {unapplied.includes(index) && `(${text.notApplied})`}
            </Note>
            <Action
              variant="ghost"
              size="icon"
              aria-label={text.remove}
              onClick={() => removeCorrection(open, index)}
            >
              <Icons.Delete />
            </Action>
          </div>
        ))}
      </Disclosure>
    </>
  );
}
