import { placeOf } from '@vessel3d/core/correct';
import type { Correction } from '@vessel3d/core/trace';
import { namedAt, type VesselModel } from '@vessel3d/core/vessel';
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
import { nodeNear, showPlace } from '../tree-view/show-place';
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
            <span className="v3d-own-line">
              {text.vessel(namedAt(shaped.model.tree, doubt.nodes[0]))}
            </span>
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
      <CorrectionList {...shaped} />
    </Section>
  );
}

function CorrectionList({ unapplied, model }: Shaped): ReactElement | null {
  const open = useOpenCase();
  const { corrections } = useWork().annotation;
  if (!corrections.length) return null;
  return (
    <>
      {unapplied.length > 0 && (
        <Note tone="warning">
          {text.unapplied(unapplied.length)}{' '}
          {unapplied.some((index) => corrections.at(index)?.kind === 'same') && text.sameNeedsLines}
        </Note>
      )}
      <Disclosure title={text.corrections(corrections.length)}>
        {corrections.map((correction, index) => (
          <div key={index} className="v3d-field v3d-switch">
            <CorrectionRow
              correction={correction}
              model={model}
              isApplied={!unapplied.includes(index)}
            />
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

function CorrectionRow({
  correction,
  model,
  isApplied,
}: {
  correction: Correction;
  model: VesselModel;
  isApplied: boolean;
}): ReactElement {
  const open = useOpenCase();
  const anchor =
    'course' in correction
      ? correction.course[0]
      : 'at' in correction
        ? correction.at
        : 'branch' in correction && correction.branch;
  const place = anchor ? placeOf(model.planes, anchor)?.position : undefined;
  const node = place ? nodeNear(open, place) : null;
  const named = node === null ? null : namedAt(model.tree, node);
  // What was removed is known by the vessel that it hung on.
  const vessel =
    correction.kind === 'rename'
      ? correction.from
      : text.vessel(named && { ...named, isOwn: named.isOwn && correction.kind !== 'ghost' });
  return (
    <ListButton isChosen={false} onClick={() => place && showPlace(open, place)}>
      <span className="v3d-own-line">{vessel}</span>
      {text.kinds[correction.kind]}{' '}
      {!isApplied && <span className="v3d-warning">({text.notApplied})</span>}
    </ListButton>
  );
}
