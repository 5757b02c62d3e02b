import { InCase, InSession, Note, useSession, useStore } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { AdvancedSection } from './AdvancedSection';
import { ButtonsWithoutCase, MainButtons } from './MainButtons';
import { ResultSection } from './result/ResultSection';

function MainPanel(): ReactElement {
  const session = useSession();
  const unreadableCases = useStore(session.store, (state) => state.unreadableCases);
  return (
    <>
      <div className="v3d-column v3d-pinned">
        <InCase otherwise={<ButtonsWithoutCase />}>
          <MainButtons />
        </InCase>
        {unreadableCases.map((reason) => (
          <Note key={reason} tone="warning">
            {reason}
          </Note>
        ))}
      </div>
      <InCase>
        <ResultSection />
      </InCase>
      {session.sections.map((Section, index) => (
        <Section key={index} />
      ))}
      <InCase>
        <AdvancedSection />
      </InCase>
    </>
  );
}

export const mainPanel = (
  <InSession>
    <MainPanel />
  </InSession>
);
