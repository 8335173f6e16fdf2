/** Finds what /v1/schema.json allows at a place. It knows only the keywords that this takes, and validates nothing. */
import {isRecord, pathOf, valueAt, type Path} from "./source";

export interface Schema {
  $ref?: string;
  title?: string;
  description?: string;
  type?: string | string[];
  enum?: unknown[];
  default?: unknown;
  examples?: unknown[];
  properties?: Record<string, Schema | boolean>;
  additionalProperties?: Schema | boolean;
  propertyNames?: Schema;
  required?: string[];
  items?: Schema;
  allOf?: Schema[];
  anyOf?: Schema[];
  not?: Schema;
  if?: Schema;
  then?: Schema;
  else?: Schema;
}

/** For the conditions in the schema, which all ask about an object's members. */
function holds(condition: Schema | boolean, value: unknown): boolean {
  if (typeof condition === "boolean") return condition;
  if (condition.type && condition.type !== (Array.isArray(value) ? "array" : typeof value)) return false;
  const members = Object.entries(condition.properties ?? {});
  return (condition.enum?.includes(value) ?? true) &&
    (condition.required ?? []).every(key => isRecord(value) && key in value) &&
    members.every(([key, member]) => holds(member, valueAt(value, key))) &&
    (condition.anyOf?.some(choice => holds(choice, value)) ?? true) &&
    !(condition.not && holds(condition.not, value));
}

export class Guide {
  constructor(private readonly root: Schema) {}

  /** The schema with all that it refers to. Its conditions count only where there is an object to decide them. */
  expand(schema: Schema | boolean | undefined, value?: unknown): Schema[] {
    if (typeof schema !== "object") return [];
    const target = schema.$ref === undefined ? undefined : valueAt(this.root, ...pathOf(schema.$ref)) as Schema;
    const branch = schema.if && isRecord(value) ? holds(schema.if, value) ? schema.then : schema.else : undefined;
    const parts = [target, branch, ...schema.allOf ?? [], ...schema.anyOf ?? []];
    return [schema, ...parts.flatMap(part => this.expand(part, value))];
  }

  /** All schemas that apply at a path in a document. */
  at(document: unknown, path: Path): Schema[] {
    let value = document, schemas = this.expand(this.root, value);
    for (const key of path) {
      const child = value = valueAt(value, key);
      schemas = schemas.flatMap(({items, properties, additionalProperties}) =>
        this.expand(typeof key === "number" ? items : properties?.[key] ?? additionalProperties, child));
    }
    return schemas;
  }

  /** The strings that are worth offering at a path. */
  namesAt(document: unknown, path: Path): string[] {
    return namesOf(this.at(document, path));
  }
}

export function namesOf(schemas: Schema[]): string[] {
  const values = schemas.flatMap(schema => [...schema.enum ?? [], ...schema.examples ?? [], schema.default]);
  return [...new Set(values.filter(value => typeof value === "string"))];
}
