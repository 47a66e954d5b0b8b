/** A step of the schema. Each is applied once, in `@Order`, when the database opens. */
export interface Migration {
  readonly name: string;
  readonly sql: string;
}
