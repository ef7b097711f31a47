export { cutIntoStrips, finishChunk, updateChunk } from './cholesky/factorisation';
export { backwardBranch, forwardBranch } from './cholesky/substitution';
export { dissect, dissectionScratch } from './ordering/dissection';
export { sparseProduct } from './sparse';
