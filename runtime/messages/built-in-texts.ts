import { NO_MAX_SIZE } from "../validation/default-messages.js";

type Attributes = Readonly<Record<string, unknown>>;
type Texts = readonly [english: string, german: string];

const AT_LEAST: Texts = ["must be at least {value}", "muss mindestens {value} sein"];
const AT_MOST: Texts = ["must be at most {value}", "darf höchstens {value} sein"];

function sizeTexts({ min, max }: Attributes): Texts {
  if (max === undefined || max === Infinity || max === NO_MAX_SIZE)
    return ["must have a size of at least {min}", "muss mindestens die Länge {min} haben"];
  if (!min) return ["must have a size of at most {max}", "darf höchstens die Länge {max} haben"];
  if (min === max) return ["must have a size of {min}", "muss die Länge {min} haben"];
  return ["must have a size from {min} to {max}", "muss eine Länge von {min} bis {max} haben"];
}

const TEXTS: Readonly<Record<string, Texts | ((attributes: Attributes) => Texts)>> = {
  NotNull: ["must have a value", "muss einen Wert haben"],
  Null: ["must have no value", "darf keinen Wert haben"],
  NotEmpty: ["must not be empty", "darf nicht leer sein"],
  NotBlank: ["must not be blank", "darf nicht leer sein oder nur aus Leerzeichen bestehen"],
  Size: sizeTexts,
  Min: AT_LEAST,
  Max: AT_MOST,
  DecimalMin: ({ inclusive }) =>
    inclusive === false ? ["must be more than {value}", "muss größer als {value} sein"] : AT_LEAST,
  DecimalMax: ({ inclusive }) =>
    inclusive === false ? ["must be less than {value}", "muss kleiner als {value} sein"] : AT_MOST,
  Positive: ["must be more than 0", "muss größer als 0 sein"],
  PositiveOrZero: ["must not be negative", "darf nicht negativ sein"],
  Negative: ["must be less than 0", "muss kleiner als 0 sein"],
  NegativeOrZero: ["must not be positive", "darf nicht positiv sein"],
  Digits: [
    "must have at most {integer} digits before the point and {fraction} after it",
    "darf höchstens {integer} Stellen vor und {fraction} nach dem Komma haben",
  ],
  Past: ["must be in the past", "muss in der Vergangenheit liegen"],
  PastOrPresent: ["must not be in the future", "darf nicht in der Zukunft liegen"],
  Future: ["must be in the future", "muss in der Zukunft liegen"],
  FutureOrPresent: ["must not be in the past", "darf nicht in der Vergangenheit liegen"],
  Pattern: ["must match {regexp}", "muss dem Muster {regexp} entsprechen"],
  Email: ["must be an email address", "muss eine E-Mail-Adresse sein"],
  AssertTrue: ["must be true", "muss zutreffen"],
  AssertFalse: ["must be false", "darf nicht zutreffen"],
  typeMismatch: ["is not a valid value", "ist kein gültiger Wert"],
  required: ["is required", "ist erforderlich"],
  tooDeep: ["is nested too deeply", "ist zu tief verschachtelt"],
  tooManyKeys: ["has too many fields", "hat zu viele Felder"],
  unknownField: ["is not a known field", "ist kein bekanntes Feld"],
  invalidIndex: ["has an index that is not allowed", "hat einen unzulässigen Index"],
  methodInvocation: ["was not accepted", "wurde nicht angenommen"],
};

/** Our own text for a standard code, if the error has every attribute that the text names. */
export function builtInText(code: string, attributes: Attributes, isGerman: boolean): string | undefined {
  const entry = Object.hasOwn(TEXTS, code) ? TEXTS[code] : undefined;
  const text = (typeof entry === "function" ? entry(attributes) : entry)?.[isGerman ? 1 : 0];
  const names = text?.match(/(?<=\{)\w+/g) ?? [];
  return names.every((name) => Object.hasOwn(attributes, name)) ? text : undefined;
}
