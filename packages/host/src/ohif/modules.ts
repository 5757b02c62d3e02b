import type { ReactElement, ReactNode } from 'react';
import { translated } from '../strings';
import { foreignRoot } from './foreign-root';

export interface PanelModule {
  name: string;
  label: string;
  iconLabel: string;
  iconName: string;
  component(): ReactElement;
}

/** A side panel whose code loads when it is first shown. */
export function lazyPanel(
  { label, ...tab }: { name: string; label: string; iconName: string },
  load: () => Promise<ReactNode>,
): PanelModule {
  const element = foreignRoot(load, 'v3d-panel');
  // The module is made before the language is known.
  return {
    ...tab,
    get label() {
      return translated(label);
    },
    get iconLabel() {
      return translated(label);
    },
    component: () => element,
  };
}

type Commands<Name extends string> = Record<Name, (options: never) => unknown>;

export interface CommandsModule {
  defaultContext: string;
  definitions: Record<string, { commandFn(options: never): Promise<unknown> }>;
}

/** Commands whose code loads on first use, so that the viewer's start does not carry it. */
export function lazyCommands<Name extends string>(
  names: readonly Name[],
  load: () => Promise<Commands<Name>>,
): CommandsModule {
  const definitions: CommandsModule['definitions'] = {};
  for (const name of names) {
    definitions[name] = { commandFn: async (options) => (await load())[name](options) };
  }
  return { defaultContext: 'CORNERSTONE', definitions };
}
