// Read by every package's build.

/**
 * The bundler turns each top-level `const` into a `var`, which V8 must load and check at every use. In the solvers'
 * inner loops that costs about a tenth of the time. A name in capitals is never assigned again, so it gets its `const` back.
 */
export const keepConstants = {
  name: "keep-constants",
  renderChunk: (code) => ({ code: code.replace(/^var (?=[A-Z][A-Z_]* =)/gm, "const ") }),
};

export default { plugins: [keepConstants] };
