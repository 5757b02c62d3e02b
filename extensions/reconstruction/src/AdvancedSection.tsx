import { AUTO, methodNamed, METHODS, type ReconstructionSettings } from '@vessel3d/core/methods';
import { strings, translated } from '@vessel3d/host/strings';
import { Note, Section, SelectField, SwitchField, useOpenCase, useStore } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { activityOf } from './activity';
import { DiscardButton } from './saving/DiscardButton';
import { DraftList } from './saving/DraftList';
import { SavedVersions } from './saving/SavedVersions';

const text = strings.reconstruction;
const DISTANCE_RULES = ['maximum', 'average'] as const;
const CONSTRAINTS = ['radius', 'arrival', 'speed'] as const;

export function AdvancedSection(): ReactElement {
  const activity = activityOf(useOpenCase());
  const settings = useStore(activity, (state) => state.settings);
  const chosen = methodNamed(settings.method);
  const change = (part: Partial<ReconstructionSettings>): void =>
    activity.setState({ settings: { ...settings, ...part } });
  return (
    <Section title={strings.advanced} startsOpen={false}>
      <SelectField
        label={text.method}
        value={settings.method}
        choices={[AUTO, ...METHODS].map(({ name, label }) => ({
          value: name,
          label: translated(label),
        }))}
        onChange={(method) => change({ method })}
      />
      <Note>{translated((chosen ?? AUTO).summary)}</Note>
      {chosen?.hasConstraints && <LikelihoodControls settings={settings} change={change} />}
      <SavedVersions />
      <DiscardButton />
      <DraftList />
    </Section>
  );
}

function LikelihoodControls({
  settings,
  change,
}: {
  settings: ReconstructionSettings;
  change: (part: Partial<ReconstructionSettings>) => void;
}): ReactElement {
  return (
    <>
      <SelectField
        label={text.distanceRule}
        value={settings.distanceRule}
        choices={DISTANCE_RULES.map((value) => ({ value, label: text.distanceRules[value] }))}
        onChange={(distanceRule) => change({ distanceRule })}
      />
      {CONSTRAINTS.map((name) => (
        <SwitchField
          key={name}
          label={text.constraints[name]}
          value={settings.constraints[name]}
          onChange={(isOn) => change({ constraints: { ...settings.constraints, [name]: isOn } })}
        />
      ))}
    </>
  );
}
