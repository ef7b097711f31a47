export { clusterBasis } from './compression/cluster-basis';
export { coupling } from './compression/coupling';
export { farthestPoints } from './compression/farthest-points';
export { galerkinBlock, pointBlock } from './integrals/block';
export { runSteps } from './product';
