import { strings } from '@vessel3d/host/strings';
import { InCase, InSession, Section, useSession } from '@vessel3d/host/ui';
import { useEffect, type ReactElement } from 'react';
import { want } from './follow-study';
import { FollowUpSection } from './FollowUpSection';
import { JointSection } from './JointSection';
import { Overview } from './Overview';
import { ReportSection } from './ReportSection';
import './study.css';

const text = strings.study;

function StudyPanel(): ReactElement {
  const session = useSession();
  useEffect(() => want(session, { wantsOverview: true }), [session]);
  return (
    <>
      <Overview />
      <InCase>
        <Section title={text.joint}>
          <JointSection />
        </Section>
        <Section title={text.followUp} startsOpen={false}>
          <FollowUpSection />
        </Section>
      </InCase>
      <Section title={text.report} startsOpen={false}>
        <ReportSection />
      </Section>
    </>
  );
}

export const studyPanel = (
  <InSession>
    <StudyPanel />
  </InSession>
);
