import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseSync } from 'vite';

const SDK = fileURLToPath(new URL('../../sdk/', import.meta.url));
/** What lies deeper belongs to a type that is listed under its own name. */
const MAX_DEPTH = 2;

// biome-ignore lint/suspicious/noExplicitAny: a walk over a few kinds of node, not a typed visitor
type Node = any;

/** A declaration, and the file whose names it uses. */
interface Declared {
  node: Node;
  file: string;
}

const parsed = new Map<string, Node[]>();

function statementsOf(file: string): Node[] {
  if (!parsed.has(file)) parsed.set(file, parseSync(file, readFileSync(file, 'utf8')).program.body);
  return parsed.get(file) as Node[];
}

/** Follows imports and re-exports to where a name is declared. Undefined for one from outside the SDK. */
function find(file: string, name: string): Declared | undefined {
  for (const statement of statementsOf(file)) {
    const declaration = statement.declaration ?? statement;
    const node = (declaration.declarations ?? [declaration]).find((one: Node) => one.id?.name === name);
    if (node) return { node, file };
    const specifier = statement.specifiers?.find((one: Node) => (one.exported ?? one.local).name === name);
    if (specifier && statement.source?.value.startsWith('.'))
      return find(join(dirname(file), statement.source.value), (specifier.imported ?? specifier.local).name);
  }
  return undefined;
}

function exportsOf(file: string): string[] {
  return statementsOf(file).flatMap(({ type, declaration, specifiers }) => {
    if (type === 'ExportDefaultDeclaration') return ['default'];
    if (type !== 'ExportNamedDeclaration') return [];
    const declared = declaration ? (declaration.declarations ?? [declaration]) : [];
    return [
      ...declared.map(({ id }: Node) => id.name),
      ...specifiers.map(({ exported }: Node) => exported.name),
    ];
  });
}

/** The members, arguments and literal values of a type, as paths. Types in `listed` are not entered again. */
function partsOf({ node, file }: Declared, path: string, listed: Node[]): string[] {
  if (path.split('.').length > MAX_DEPTH) return [];
  const within = (child: Node, at = path): string[] =>
    child ? partsOf({ node: child, file }, at, listed) : [];
  const name = node.typeName?.name ?? (node.type === 'TSInterfaceHeritage' && node.expression.name);
  if (name) {
    const target = find(file, name);
    const [first, second] = node.typeArguments?.params ?? [];
    if (name === 'Record') return [...within(first, `${path}.*`), ...within(second, `${path}.*`)];
    // Such as Partial<T> or Promise<T>.
    if (!target) return within(first);
    return listed.includes(target.node) ? [] : partsOf(target, path, [...listed, target.node]);
  }
  if (node.type === 'TSLiteralType')
    return typeof node.literal.value === 'string' ? [`${path}=${node.literal.value}`] : [];

  const at = node.key?.name ? `${path}.${node.key.name}` : path;
  const members = node.members ?? (node.type === 'TSInterfaceDeclaration' ? node.body.body : []);
  const inner = [node.typeAnnotation, node.id?.typeAnnotation, node.elementType, node.left];
  return [
    ...(at === path ? [] : [at]),
    ...[...inner, ...members, ...(node.types ?? []), ...(node.extends ?? [])].flatMap((child) =>
      within(child, at),
    ),
    ...(node.params ?? []).flatMap((param: Node, index: number) => [
      `${at}(${index + 1})`,
      ...within(param, `${at}(${index + 1})`),
    ]),
    ...within(node.constraint, `${at}.*`),
    ...within(node.returnType, `${at}()`),
  ];
}

/** Every export of every entry of the SDK, with its parts. */
export function sdkNames(): [string, string[]][] {
  const { exports } = JSON.parse(readFileSync(join(SDK, 'package.json'), 'utf8'));
  return Object.entries<{ import?: string }>(exports).flatMap(([entry, target]) => {
    if (!target.import) return [];
    const file = join(SDK, target.import.replace('dist/esm', 'src').replace(/\.js$/, '.ts'));
    return exportsOf(file).map((name): [string, string[]] => {
      const declared = find(file, name);
      return [
        `@tripline/sdk${entry.slice(1)} ${name}`,
        declared ? partsOf(declared, '', [declared.node]) : [],
      ];
    });
  });
}
