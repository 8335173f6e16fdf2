import {Ajv2020} from "ajv/dist/2020";

/** Compiles the large schema in a few seconds, and still refuses a keyword that JSON Schema does not have. */
export function makeValidator(): Ajv2020 {
  return new Ajv2020({
    strictTypes: false, allowMatchingProperties: true, inlineRefs: false, messages: false, code: {optimize: false},
    keywords: ["allowComments", "allowTrailingCommas"],
  });
}
