export { firstStage, lastStage, middleStage } from './runge-kutta';
