import { InCase, InSession, Note, useOpenCase, useSession, useStore } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { AdvancedSection } from './AdvancedSection';
import { CorrectingSection } from './correcting/CorrectingSection';
import { FailureNotice } from './FailureNotice';
import { ButtonsWithoutCase, MainButtons } from './MainButtons';
import { NearbySection } from './nearby/NearbySection';
import { MalformationSection } from './malformation/MalformationSection';
import { NamesSection } from './naming/NamesSection';
import { OrientationQuestion } from './orientation/OrientationQuestion';
import { readingOf } from './reading/reading-state';
import { ReadingSection } from './reading/ReadingSection';
import { ResultSection } from './result/ResultSection';
import { DiscardNotice } from './saving/DiscardButton';
import { ExportSection } from './saving/ExportSection';
import { ScanSection } from './scan/ScanSection';

function TreeSections(): ReactElement | null {
  const shaped = useStore(readingOf(useOpenCase()), (state) => state.shaped);
  return (
    shaped && (
      <>
        <ReadingSection />
        <MalformationSection shaped={shaped} />
        <CorrectingSection shaped={shaped} />
        <NamesSection tree={shaped.model.tree} />
      </>
    )
  );
}

function MainPanel(): ReactElement {
  const session = useSession();
  const unreadableCases = useStore(session.store, (state) => state.unreadableCases);
  return (
    <>
      <div className="v3d-column v3d-pinned">
        <InCase otherwise={<ButtonsWithoutCase />}>
          <MainButtons />
          <DiscardNotice />
        </InCase>
        <FailureNotice />
        {unreadableCases.map((reason) => (
          <Note key={reason} tone="warning">
            {reason}
          </Note>
        ))}
      </div>
      <InCase>
        <OrientationQuestion />
        <ResultSection />
        <NearbySection />
        <TreeSections />
        <ScanSection />
        <ExportSection />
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
