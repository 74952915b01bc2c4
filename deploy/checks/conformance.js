import { join } from "node:path";
import ts from "typescript";

/**
 * @typedef {object} Claim That a JSON value is of a type that a package publishes.
 * @property {string} place Where the value stands, for messages.
 * @property {string} module
 * @property {string} type
 * @property {unknown} value
 */

// JSON spells an enum's member as its string, which TypeScript would refuse.
const AS_JSON = "type Json<T> = T extends string ? `${T}` : T extends object ? { [K in keyof T]: Json<T[K]> } : T;";

/**
 * Has the TypeScript compiler judge each claim. Unlike a schema that allows extra keys, it also catches a misspelt one.
 * @param {Claim[]} claims
 * @returns {string[]} One message for each fault.
 */
export function faultsIn(claims) {
  const name = join(import.meta.dirname, "claims.ts").replaceAll("\\", "/");
  const lines = claims.map(({ module, type, value }, index) =>
    `export const claim${index}: Json<import("${module}").${type}> = ${JSON.stringify(value)};`);
  const source = ts.createSourceFile(name, [...lines, AS_JSON].join("\n"), ts.ScriptTarget.ES2022);

  /** @type {ts.CompilerOptions} */
  const options = {
    strict: true,
    skipLibCheck: true,
    types: [],
    lib: ["lib.es2022.d.ts"],
    module: ts.ModuleKind.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  host.getSourceFile = (file, ...rest) => (file === name ? source : read(file, ...rest));

  return ts.createProgram([name], options, host).getSemanticDiagnostics(source).map((fault) => {
    const { line } = source.getLineAndCharacterOfPosition(fault.start ?? 0);
    return `${claims[line]?.place}: ${ts.flattenDiagnosticMessageText(fault.messageText, " ")}`;
  });
}

/**
 * Prints the verdict and sets the exit status.
 * @param {string[]} faults
 * @param {string} checked What was looked at.
 */
export function conclude(faults, checked) {
  console.log(faults.length > 0 ? faults.join("\n") : `${checked} are valid.`);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
