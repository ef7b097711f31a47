// Compiles the AssemblyScript in ./kernels to src/kernels.generated.ts: the WebAssembly binary, the
// signatures of the functions that kernels/index.ts exports, and the layout of every record.
import asc from 'assemblyscript/asc';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import ts from 'typescript';

const flags = `kernels/index.ts --outFile kernels.wasm -O3 --runtime stub --noAssert --use abort=
  --enable simd,threads --importMemory --noExportMemory --sharedMemory
  --initialMemory 1 --maximumMemory 65536`.split(/\s+/);

const statements = [];
let binary;

const { error } = await asc.main(flags, {
  stderr: process.stderr,
  readFile(name, folder) {
    const path = resolve(folder, name);
    if (!existsSync(path)) return null;
    const text = readFileSync(path, 'utf8');
    statements.push(...ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true).statements);
    // Decorators on functions are not TypeScript, so the sources keep this one in a comment.
    return text.replaceAll('// @inline', '@inline');
  },
  writeFile(_name, contents) {
    binary = contents;
  },
});
if (error) throw error;

function signature({ name }) {
  const declaration = statements.find((s) => ts.isFunctionDeclaration(s) && s.name.text === name);
  const parameters = declaration.parameters.map((p) => `${p.name.text}: number`);
  const result = declaration.type.getText() === 'void' ? 'void' : 'number';
  return `  readonly ${name}: (${parameters.join(', ')}) => ${result};`;
}

/** Fields lie in order, each aligned to its size: 8 bytes for an f64, and 4 for all else. */
function layout(record) {
  let size = 0;
  const fields = record.members.filter(ts.isPropertyDeclaration).map((field) => {
    const bytes = field.type.getText() === 'f64' ? 8 : 4;
    const offset = Math.ceil(size / bytes) * bytes;
    size = offset + bytes;
    return [field.name.text, { offset, bytes }];
  });
  return [record.name.text, { size, fields: Object.fromEntries(fields) }];
}

const exported = WebAssembly.Module.exports(new WebAssembly.Module(binary));
const records = statements.filter((s) => ts.isClassDeclaration(s) && !s.typeParameters);
const runtime =
  basename(process.cwd()) === 'linalg' ? './runtime/kernel-module.js' : '@larmor/linalg/internal';

writeFileSync(
  'src/kernels.generated.ts',
  `// Generated from ../kernels by the build.
import { KernelModule } from '${runtime}';

export interface Kernels {
${exported.map(signature).join('\n')}
}

export const layouts = ${JSON.stringify(Object.fromEntries(records.map(layout)))};

export const kernelModule = new KernelModule<Kernels>('${Buffer.from(binary).toString('base64')}');
`,
);
