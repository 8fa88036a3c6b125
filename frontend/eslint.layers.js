import path from "node:path";

/** The folders of src/. Each imports only from those after it. */
const LAYERS = ["app", "screens", "shared", "reader", "components", "api", "lib", "styles"];

const SOURCE = path.join(import.meta.dirname, "src");

/** The folder of src/ that a file lies in, and under screens/ the screen's name. */
function placeOf(file) {
  const [layer, folder] = path.relative(SOURCE, file).split(path.sep);
  return { layer, screen: layer === "screens" ? folder : undefined };
}

/** Null for a package. */
function fileOf(specifier, importer) {
  if (specifier.startsWith("@/")) return path.join(SOURCE, specifier.slice(2));
  if (specifier.startsWith(".")) return path.resolve(path.dirname(importer), specifier);
  return null;
}

function objection(from, to) {
  const unknown = [from, to].find(({ layer }) => !LAYERS.includes(layer));
  if (unknown) return `src/${unknown.layer} is none of the folders that eslint.layers.js lists.`;
  if (from.screen && to.screen && from.screen !== to.screen) {
    return `The screen "${from.screen}" must not import from the screen "${to.screen}". Move what both use to shared/.`;
  }
  if (LAYERS.indexOf(to.layer) < LAYERS.indexOf(from.layer)) {
    return `${from.layer}/ must not import from ${to.layer}/. Imports run one way: ${LAYERS.join(", ")}.`;
  }
  return null;
}

/** An ESLint rule. Unlike `no-restricted-imports`, it sees where a relative path leads, and checks `import()` too. */
export const layers = {
  meta: { type: "problem", schema: [] },
  create(context) {
    function check({ source }) {
      const file = typeof source?.value === "string" && fileOf(source.value, context.filename);
      const message = file && objection(placeOf(context.filename), placeOf(file));
      if (message) context.report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
