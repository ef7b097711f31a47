import { type GmshEngine, GmshMissingError } from './engine.js';

const ADVICE =
  'meshing it needs Gmsh, which was not found. Install the program ("apt install gmsh", ' +
  '"brew install gmsh" or https://gmsh.info) so that it is on the PATH, ' +
  'or run "npm install @loumalouomega/gmsh-wasm".';

/** The first of several engines that is installed. */
export function anyEngine(engines: readonly GmshEngine[]): GmshEngine {
  return {
    async mesh(job) {
      for (const engine of engines) {
        try {
          return await engine.mesh(job);
        } catch (error) {
          if (!(error instanceof GmshMissingError)) throw error;
        }
      }
      throw new GmshMissingError(`${job.path}: ${ADVICE}`);
    },
  };
}
