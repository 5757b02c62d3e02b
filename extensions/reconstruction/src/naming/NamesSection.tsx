import {
  colourOfName,
  MOST_NAME_LETTERS,
  titleOf,
  type NamedVessel,
  type VesselTree,
} from '@vessel3d/core/vessel';
import { isResultOutdated } from '@vessel3d/host/session';
import { strings, translated } from '@vessel3d/host/strings';
import {
  Action,
  Input,
  ListButton,
  Note,
  Section,
  TickField,
  useOpenCase,
  useStore,
} from '@vessel3d/host/ui';
import { useState, type ReactElement } from 'react';
import { readingOf, type Selection } from '../reading/reading-state';
import { useSize } from '../reading/use-size';
import { isChosen, nameSelection, setColour, setShown, toggleChosen, vesselsOf } from './actions';
import { InjectionField } from './InjectionField';
import { learnCase } from './site-catalogue';

const text = strings.naming;

export function NamesSection({ tree }: { tree: VesselTree }): ReactElement {
  const open = useOpenCase();
  const selection = useStore(readingOf(open), (state) => state.selection);
  const remarks = useStore(open.store, (state) => state.result?.report.anatomy);
  const vessels = vesselsOf(tree);
  return (
    <Section title={text.title} startsOpen={false}>
      <InjectionField />
      <div role="group" aria-label={text.title} className="v3d-list">
        {vessels.map((vessel) => (
          <VesselRow key={vessel.title} tree={tree} vessel={vessel} />
        ))}
      </div>
      {selection ? (
        <NameField key={selection.node} tree={tree} selection={selection} />
      ) : (
        <Note>{text.howToName}</Note>
      )}
      {remarks?.map((remark, at) => (
        <Note key={at} tone="warning">
          {translated(remark.text)}
        </Note>
      ))}
      {vessels.length > 0 && <LearnButton />}
    </Section>
  );
}

function VesselRow({ tree, vessel }: { tree: VesselTree; vessel: NamedVessel }): ReactElement {
  const open = useOpenCase();
  const { title, lengthMm, confidence } = vessel;
  const chosen = useStore(readingOf(open), (state) => isChosen(state.selection, vessel));
  const isHidden = useStore(readingOf(open), (state) => state.hiddenNames.includes(title));
  const rgb =
    useStore(readingOf(open), (state) => state.nameColours.get(title)) ?? colourOfName(vessel);
  const size = useSize();
  return (
    <div className="v3d-vessel-row">
      <TickField
        label={text.show(title)}
        hint={text.show(title)}
        value={!isHidden}
        onChange={(isShown) => setShown(open, title, isShown)}
      />
      <input
        type="color"
        aria-label={text.colour(title)}
        title={text.colour(title)}
        value={`#${rgb.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`}
        onChange={(event) => setColour(open, title, event.target.value)}
      />
      <ListButton
        isChosen={chosen}
        title={text.rowKey}
        onClick={() => toggleChosen(open, tree, vessel)}
      >
        <span>{title}</span>{' '}
        <span>{text.figures(size(lengthMm), strings.percent(confidence))}</span>
      </ListButton>
    </div>
  );
}

function NameField({ tree, selection }: { tree: VesselTree; selection: Selection }): ReactElement {
  const open = useOpenCase();
  const { naming } = tree.nodes[selection.node];
  const isListed = vesselsOf(tree).some((vessel) => isChosen(selection, vessel));
  const [typed, setTyped] = useState(naming ? titleOf(naming) : '');
  return (
    <>
      <div className="v3d-vessel-row">
        <Input
          aria-label={text.name}
          autoComplete="off"
          maxLength={MOST_NAME_LETTERS}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
          onKeyDown={(event) => event.key === 'Enter' && nameSelection(open, typed)}
        />
        <Action onClick={() => nameSelection(open, typed)}>{text.rename}</Action>
      </div>
      <Note>
        {isListed ? text.renamesListed : text.renames[selection.extent]} {text.nameHint}
      </Note>
    </>
  );
}

function LearnButton(): ReactElement {
  const open = useOpenCase();
  const isOutdated = useStore(open.store, isResultOutdated);
  const [isWorking, setWorking] = useState(false);
  function learn(): void {
    setWorking(true);
    void learnCase(open)
      .catch((error: unknown) => open.report(error))
      .finally(() => setWorking(false));
  }
  return (
    <Action
      title={text.learnHint}
      obstacle={
        (isOutdated && strings.exporting.outdated) ||
        (isWorking && strings.exporting.working) ||
        null
      }
      onClick={learn}
    >
      {text.learn}
    </Action>
  );
}
