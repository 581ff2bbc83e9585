// Everything that a lesson's figure is made from.

export { useLive, useRun } from '../../live/hooks.js';
export { Check, Select } from '../../ui/fields.jsx';
export * from './crowd.jsx';
export * from './figure.jsx';
export * from './poses.js';
export * from './stage.jsx';
export * from './tiles.js';
