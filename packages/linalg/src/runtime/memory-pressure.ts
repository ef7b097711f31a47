/**
 * Returns a function that tells the garbage collector about bytes of shared memory.
 *
 * The collector does not count shared memory, so a loop could drop gigabytes of it without causing
 * a collection. It does count plain buffers, and these cost only address space while untouched.
 * Workers run this function from its source text, so it refers to nothing outside itself.
 */
export function memoryPressure(): (bytes: number) => void {
  const chunk = 2 ** 26;
  const ballast: ArrayBuffer[] = [];
  let unreported = 0;
  return (bytes) => {
    for (unreported += bytes; unreported >= chunk; unreported -= chunk) {
      // A buffer that died young would be freed by a minor collection, which is not enough.
      ballast.push(new ArrayBuffer(chunk));
      if (ballast.length > 4) ballast.shift();
    }
  };
}
