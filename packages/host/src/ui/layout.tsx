import { Icons, PanelSection } from '@ohif/ui-next';
import { useState, type ReactElement, type ReactNode } from 'react';

interface GroupProps {
  title: string;
  startsOpen?: boolean;
  children: ReactNode;
}

export function Section({ title, startsOpen = true, children }: GroupProps): ReactElement {
  return (
    <PanelSection defaultOpen={startsOpen}>
      <PanelSection.Header>{title}</PanelSection.Header>
      <PanelSection.Content>
        <div className="v3d-column">{children}</div>
      </PanelSection.Content>
    </PanelSection>
  );
}

/** Controls inside a section that are seldom needed. */
export function Disclosure({ title, startsOpen = false, children }: GroupProps): ReactElement {
  const [isOpen, setOpen] = useState(startsOpen);
  const Chevron = isOpen ? Icons.ChevronOpen : Icons.ChevronClosed;
  return (
    <div role="group" aria-label={title} className="v3d-disclosure">
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {title}
        <Chevron />
      </button>
      {isOpen && children}
    </div>
  );
}

export function Note({
  tone = 'hint',
  children,
}: {
  tone?: 'hint' | 'warning' | 'error' | 'success';
  children: ReactNode;
}): ReactElement {
  return (
    <p className={`v3d-note v3d-${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      {children}
    </p>
  );
}

export function Progress({ label, share }: { label: string; share: number }): ReactElement {
  const percent = Math.round(100 * share);
  return (
    <div className="v3d-progress" role="progressbar" aria-label={label} aria-valuenow={percent}>
      <span>{label}</span>
      <div>
        <div style={{ width: `${percent}%` }} />
      </div>
    </div>
  );
}
