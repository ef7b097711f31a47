export { sparseProduct } from './sparse';
