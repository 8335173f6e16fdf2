/** What linters of OpenAPI ask of the schemas that /v1/openapi.json leads to. redocly/run asks a real one. */
import assert from "node:assert/strict";
import {after, test} from "node:test";
import {Ajv2020} from "ajv/dist/2020";
import {entriesAt, isRecord, pathOf, valueAt} from "../../client/web/editor/json/source";
import {startDaemon} from "../web/daemon";

const daemon = await startDaemon();
after(daemon.stop);
const files: Record<string, unknown> = {};
for (const name of ["openapi.json", "schema.json"])
  files[name] = await (await fetch(`${daemon.url}/v1/${name}`)).json();

const KEYWORDS = new Set(Object.keys(new Ajv2020().RULES.keywords));
const MAPS = ["properties", "patternProperties", "$defs", "allOf", "anyOf", "oneOf"];
const SINGLES =
  ["items", "additionalProperties", "unevaluatedProperties", "propertyNames", "not", "if", "then", "else"];
const reached = new Map<object, string>();

function reach(schema: unknown, file: string, place: string): void {
  if (!isRecord(schema) || reached.has(schema)) return;
  reached.set(schema, place);
  for (const key of SINGLES) reach(schema[key], file, `${place}/${key}`);
  for (const key of MAPS)
    for (const [name, part] of Object.entries(schema[key] ?? {})) reach(part, file, `${place}/${key}/${name}`);
  if (typeof schema.$ref !== "string") return;
  const [named, pointer = ""] = schema.$ref.split("#"), home = named || file;
  const target = valueAt(files[home], ...pathOf(pointer));
  assert.ok(target, `${place} refers to nothing`);
  reach(target, home, schema.$ref);
}

for (const [name, schema] of entriesAt(valueAt(files, "openapi.json", "components"), "schemas"))
  reach(schema, "openapi.json", name);

function faults(find: (schema: object) => string[]): string[] {
  assert.ok([...reached.values()].includes("#/$defs/VkImageCreateInfo"));
  return [...reached].flatMap(([schema, place]) => find(schema).map(name => `${place}: ${name}`));
}

test("every keyword is JSON Schema's own", () => {
  assert.deepEqual(faults(schema => Object.keys(schema).filter(key => !KEYWORDS.has(key))), []);
});

test("every required member is declared", () => {
  const undeclared = (schema: {required?: string[]}) =>
    (schema.required ?? []).filter(name => valueAt(schema, "properties", name) === undefined);
  assert.deepEqual(faults(undeclared), []);
});

test("the root, which editors read, and its copy for OpenAPI agree", () => {
  for (const [key, value] of entriesAt(valueAt(files, "schema.json", "$defs"), "request"))
    assert.deepEqual(valueAt(files, "schema.json", key), value);
});
