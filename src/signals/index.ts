import './require-cdk';

export type { ListState, Signal, StackTrace, State, StateOptions } from './signal';
export { Signals, type ValuesOf } from './signals';
