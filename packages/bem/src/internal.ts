export { flatPoints } from './points.js';
