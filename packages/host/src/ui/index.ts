import './styles.css';

export { Icons, Input } from '@ohif/ui-next';
export { useStore } from 'zustand';
export * from './chart';
export * from './colour-bar';
export * from './controls';
export * from './layout';
export * from './session-context';
export * from './use-display-set';
export * from './use-computed';
export * from './picture';
export * from './use-perfusion';
