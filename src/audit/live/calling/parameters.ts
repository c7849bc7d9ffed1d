/** The parameters of the first function in the source, as written, with any defaults. */
export function parametersOf(source: string): string[] {
  const code = source.replace(/\/\*.*?\*\/|\/\/.*/g, "");
  const bare = /^(?:async\s+)?([\w$]+)\s*=>/.exec(code);
  if (bare) return [bare[1]];
  const parameters = [""];
  let depth = 0;
  for (const character of code.slice(code.indexOf("(") + 1)) {
    if ("([{".includes(character)) depth++;
    if (")]}".includes(character) && depth-- === 0) break;
    if (character === "," && depth === 0) parameters.push("");
    else parameters[parameters.length - 1] += character;
  }
  return parameters.map((parameter) => parameter.replace(/\s+/g, " ").trim()).filter(Boolean);
}
