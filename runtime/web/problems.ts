import type { FieldError } from "../binding/errors.js";
import type { MessageSource } from "../messages/contracts.js";
import { localize } from "../messages/localize.js";
import { findMessage } from "../messages/lookup.js";
import { BindException, type ProblemDetail, type ResponseStatusException } from "./errors.js";
import type { PlainReply } from "./exchange.js";
import { checkedHeaders, PROBLEM_TYPE } from "./replies.js";

/** A small request must not earn a huge answer. */
const MAX_LISTED = 100;

const TITLES: Readonly<Record<number, readonly [english: string, german: string]>> = {
  400: ["Bad Request", "Ungültige Anfrage"],
  401: ["Unauthorized", "Nicht angemeldet"],
  402: ["Payment Required", "Zahlung erforderlich"],
  403: ["Forbidden", "Nicht erlaubt"],
  404: ["Not Found", "Nicht gefunden"],
  405: ["Method Not Allowed", "Methode nicht erlaubt"],
  406: ["Not Acceptable", "Nicht annehmbar"],
  408: ["Request Timeout", "Zeitüberschreitung der Anfrage"],
  409: ["Conflict", "Konflikt"],
  410: ["Gone", "Nicht mehr vorhanden"],
  412: ["Precondition Failed", "Vorbedingung nicht erfüllt"],
  413: ["Content Too Large", "Inhalt zu groß"],
  415: ["Unsupported Media Type", "Medientyp nicht unterstützt"],
  422: ["Unprocessable Content", "Inhalt nicht verarbeitbar"],
  429: ["Too Many Requests", "Zu viele Anfragen"],
  500: ["Internal Server Error", "Interner Serverfehler"],
  501: ["Not Implemented", "Nicht implementiert"],
  502: ["Bad Gateway", "Fehlerhaftes Gateway"],
  503: ["Service Unavailable", "Dienst nicht verfügbar"],
  504: ["Gateway Timeout", "Zeitüberschreitung des Gateways"],
};

const GERMAN_REASONS = new Map([
  ["The request has invalid values.", "Die Anfrage enthält ungültige Werte."],
  ["The body is not valid JSON.", "Der Inhalt ist kein gültiges JSON."],
  ["The body is not valid UTF-8.", "Der Inhalt ist kein gültiges UTF-8."],
  ["The body is not a valid form.", "Der Inhalt ist kein gültiges Formular."],
  ["The path has a broken escape.", "Der Pfad enthält eine fehlerhafte Escape-Sequenz."],
]);

/** The RFC 9457 answer for an error. It holds neither the cause nor a stack. */
export function problemReply(
  error: ResponseStatusException,
  instance: string,
  locale: string,
  source: MessageSource | undefined,
): PlainReply {
  const { status, reason } = error;
  if (!Number.isInteger(status) || status < 200 || status > 599)
    throw new RangeError(`${status} is not the status of a response.`, { cause: error });
  const isGerman = /^de\b/i.test(locale);
  const title =
    findMessage(source, `problemDetail.title.${status}`, [], locale) ??
    (TITLES[status] ?? TITLES[status < 500 ? 400 : 500]!)[isGerman ? 1 : 0];
  const detail =
    reason &&
    (findMessage(source, reason, [], locale) ??
      (isGerman ? GERMAN_REASONS.get(reason) : undefined) ??
      reason);
  const errors =
    error instanceof BindException &&
    error.bindingResult.allErrors.slice(0, MAX_LISTED).map((one) => ({
      field: (one as Partial<FieldError>).field,
      code: one.code,
      message: localize(one, source, locale),
    }));
  const problem: ProblemDetail = { type: "about:blank", title, status, detail, instance };
  return {
    status,
    headers: {
      "content-type": PROBLEM_TYPE,
      "x-content-type-options": "nosniff",
      vary: "accept-language",
      ...checkedHeaders(error.headers ?? {}),
    },
    body: JSON.stringify(errors ? { ...problem, errors } : problem),
  };
}
