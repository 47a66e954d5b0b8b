import { classMarker, decoratorFactory, marker } from "../core/decorator.js";
import type { ClassMarker, DecoratorFactory, Marker } from "../core/decorator.js";
import type { ComponentParams } from "../core/decorators.js";

/** The HTTP methods that a route can have. */
export type RequestMethod = "GET" | "HEAD" | "POST" | "PUT" | "PATCH" | "DELETE" | "OPTIONS";

/** The long form of a mapping's argument. */
export interface MappingOptions {
  /** One pattern or several, such as `/orders/{id}`. */
  readonly path?: string | readonly string[];
  /** The media types that the request's body may have. Others get 415. */
  readonly consumes?: string | readonly string[];
  /** The response's media type. With one that is not JSON, a returned string is sent as it is. */
  readonly produces?: string;
}

/** The long form of the argument of `@RequestMapping`. */
export interface RequestMappingOptions extends MappingOptions {
  /** The default is every method. */
  readonly method?: RequestMethod | readonly RequestMethod[];
}

type MappingParams<Options = MappingOptions> = [path?: string | readonly string[] | Options];

/** On a controller, what all its routes share. On a method, a route. */
export const RequestMapping: Marker<"RequestMapping", MappingParams<RequestMappingOptions>> = marker;
/** A route for GET, which answers HEAD too. */
export const GetMapping: Marker<"GetMapping", MappingParams> = marker;
/** A route for POST. */
export const PostMapping: Marker<"PostMapping", MappingParams> = marker;
/** A route for PUT. */
export const PutMapping: Marker<"PutMapping", MappingParams> = marker;
/** A route for PATCH. */
export const PatchMapping: Marker<"PatchMapping", MappingParams> = marker;
/** A route for DELETE. */
export const DeleteMapping: Marker<"DeleteMapping", MappingParams> = marker;

/** The status of a route or an exception handler, or of all the routes of a controller. */
export const ResponseStatus: DecoratorFactory<"ResponseStatus", [status: number]> = decoratorFactory;

/** The same as `@Controller`, whose results are JSON already. */
export const RestController: Marker<"RestController", ComponentParams> = marker;

/** A component whose `@ExceptionHandler` and `@InitBinder` methods serve every controller. */
export const ControllerAdvice: Marker<"ControllerAdvice", ComponentParams> = marker;

/** Answers for errors of these classes, or else of its parameter's class. */
export const ExceptionHandler: ClassMarker<"ExceptionHandler"> = classMarker;

/** Sets up the `DataBinder` of each body and form, or of those with these object names. */
export const InitBinder: Marker<"InitBinder", [...objectNames: string[]]> = marker;
