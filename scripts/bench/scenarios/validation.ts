import { pathToFileURL } from "node:url";
import { PREWIRE_BUILD } from "../contenders/prewire.js";
import { installPrewire } from "../install.js";
import { runProbe } from "../probe.js";
import { buildProject, type Project } from "../project.js";
import type { Entrant, Scenario } from "./scenario.js";

const ORDER = {
  id: 7,
  name: "Ada Lovelace",
  age: 36,
  active: true,
  note: "Ring twice",
  total: 49.5,
  address: { street: "1 Main Street", city: "Leeds", zip: "12345" },
};

/** One for each field. Every contender must refuse them all. */
const FAULTS = [
  ...[
    { id: 0 },
    { name: "" },
    { age: 151 },
    { active: 1 },
    { note: "x".repeat(201) },
    { total: -1 },
    { address: null },
  ],
  ...[{ street: "" }, { city: "" }, { zip: "1234" }].map((part) => ({
    address: { ...ORDER.address, ...part },
  })),
];

/** `setUp` declares `make`, which gives the function that tells whether a value is valid. */
const main = (setUp: string): string => `${setUp}
export async function start() { return { isValid: await make(), order: JSON.parse(${JSON.stringify(JSON.stringify(ORDER))}) as unknown }; }
export function check({ isValid, order }: Awaited<ReturnType<typeof start>>) { return isValid(order); }`;

const plain = (setUp: string): Project => ({
  compilerOptions: { skipLibCheck: true, experimentalDecorators: true },
  sources: { "main.ts": main(setUp) },
});

const byHand = plain(`const ZIP = /^\\d{5}$/;
const make = () => (o: any) => {
  if (typeof o !== "object" || o === null) return false;
  const faults: string[] = [];
  if (!Number.isFinite(o.id) || o.id < 1) faults.push("id");
  if (typeof o.name !== "string" || o.name.length < 1 || o.name.length > 50) faults.push("name");
  if (!Number.isFinite(o.age) || o.age < 0 || o.age > 150) faults.push("age");
  if (typeof o.active !== "boolean") faults.push("active");
  if (typeof o.note !== "string" || o.note.length > 200) faults.push("note");
  if (!Number.isFinite(o.total) || o.total < 0) faults.push("total");
  const a = o.address;
  if (typeof a !== "object" || a === null) return false;
  if (typeof a.street !== "string" || a.street.length < 1) faults.push("street");
  if (typeof a.city !== "string" || a.city.length < 1) faults.push("city");
  if (typeof a.zip !== "string" || !ZIP.test(a.zip)) faults.push("zip");
  return faults.length === 0;
};`);

// Without `unicode: false`, ajv would count code points, which is more work than the others do.
const withAjv = plain(`import { Ajv } from "ajv";
const object = (properties: object) => ({ type: "object", properties, required: Object.keys(properties) });
const filled = { type: "string", minLength: 1 };
const make = (): ((value: unknown) => boolean) => new Ajv({ allErrors: true, unicode: false, logger: false }).compile(object({
  id: { type: "number", minimum: 1 }, name: { ...filled, maxLength: 50 }, age: { type: "number", minimum: 0, maximum: 150 },
  active: { type: "boolean" }, note: { type: "string", maxLength: 200 }, total: { type: "number", minimum: 0 },
  address: object({ street: filled, city: filled, zip: { type: "string", pattern: "^\\\\d{5}$" } }),
}));`);

const withZod = plain(`import { z } from "zod";
const schema = z.object({
  id: z.number().min(1), name: z.string().min(1).max(50), age: z.number().min(0).max(150), active: z.boolean(), note: z.string().max(200), total: z.number().min(0),
  address: z.object({ street: z.string().min(1), city: z.string().min(1), zip: z.string().regex(/^\\d{5}$/) }),
});
const make = () => (value: unknown) => schema.safeParse(value).success;`);

const withClassValidator =
  plain(`import { IsBoolean, IsObject, Length, Matches, Max, MaxLength, Min, MinLength, ValidateNested, validateSync } from "class-validator";
class Address { @MinLength(1) street!: string; @MinLength(1) city!: string; @Matches(/^\\d{5}$/) zip!: string; }
class Order {
  @Min(1) id!: number; @Length(1, 50) name!: string; @Min(0) @Max(150) age!: number; @IsBoolean() active!: boolean;
  @MaxLength(200) note!: string; @Min(0) total!: number; @IsObject() @ValidateNested() address!: Address;
}
const make = () => (value: any) =>
  validateSync(Object.assign(new Order(), value, { address: value.address && Object.assign(new Address(), value.address) })).length === 0;`);

const withPrewire: Project = {
  ...PREWIRE_BUILD,
  sources: {
    "app.ts": `import { Application } from "prewire";
import { Max, Min, NotEmpty, Pattern, Size, Valid, type BeanValidator } from "prewire/validation";
export class Address { @NotEmpty street!: string; @NotEmpty city!: string; @Pattern(/\\d{5}/) zip!: string; }
export class Order {
  @Min(1) id!: number; @Size({ min: 1, max: 50 }) name!: string; @Min(0) @Max(150) age!: number; active!: boolean;
  @Size({ max: 200 }) note!: string; @Min(0) total!: number; @Valid address!: Address;
}
@Application export class App { constructor(readonly validator: BeanValidator<Order>) {} }`,
    "main.ts": main(`import { createContext } from "./app.wiring.js";
async function make() { const { validator } = (await createContext()).beans.app; return (value: unknown) => validator.validate(value).length === 0; }`),
  },
};

function entrant(name: string, label: string, project: Project): Entrant {
  const isPrewire = project === withPrewire;
  return {
    name,
    label,
    isPrewire,
    async prepare() {
      if (isPrewire) installPrewire();
      const bundle = buildProject(`validation-${name}`, project);
      const application = (await import(pathToFileURL(bundle).href)) as {
        start(): Promise<{ isValid: (value: unknown) => boolean }>;
      };
      const { isValid } = await application.start();
      if (!isValid(ORDER) || FAULTS.some((fault) => isValid({ ...ORDER, ...fault })))
        throw new Error(`${label} misjudges an order.`);
      return () => runProbe("loop", [bundle, "check", "same"]);
    },
  };
}

export const validation: Scenario = {
  name: "validation",
  title: "Validate a nested object of ten fields",
  unit: "ns",
  target: { ratio: 1 },
  samples: 9,
  entrants: [
    entrant("ajv", "ajv", withAjv),
    entrant("prewire", "Prewire", withPrewire),
    entrant("hand", "By hand", byHand),
    entrant("zod", "zod", withZod),
    entrant("class-validator", "class-validator", withClassValidator),
  ],
};
