import { createContext, useContext, type ReactElement, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { current, type OpenCase, type Session, type Work } from '../session';

const SessionContext = createContext<Session | null>(null);
const CaseContext = createContext<OpenCase | null>(null);

function provided<Value>(value: Value | null): Value {
  if (!value) throw new Error('This component belongs inside InSession and InCase');
  return value;
}

export const useSession = (): Session => provided(useContext(SessionContext));
export const useOpenCase = (): OpenCase => provided(useContext(CaseContext));
export const useWork = (): Work => useStore(useOpenCase().store, (state) => state.work);

export function InSession({ children }: { children: ReactNode }): ReactElement | null {
  const session = useStore(current, (state) => state.session);
  return session && <SessionContext.Provider value={session}>{children}</SessionContext.Provider>;
}

/** Shows its children while a case is open, afresh for each case. */
export function InCase({
  children,
  otherwise = null,
}: {
  children: ReactNode;
  otherwise?: ReactNode;
}): ReactNode {
  const open = useStore(useSession().store, (state) => state.open);
  if (!open) return otherwise;
  return (
    <CaseContext.Provider key={open.runIds.join()} value={open}>
      {children}
    </CaseContext.Provider>
  );
}
