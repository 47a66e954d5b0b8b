/** A file or a URL. Nothing is read until it is asked for. */
export interface Resource {
  /** As it was given. */
  readonly location: string;
  /** The last part of its path. */
  readonly filename: string;
  exists(): Promise<boolean>;
  bytes(): Promise<Uint8Array>;
  /** Decoded as settings files are: UTF-8, UTF-16, or else Windows-1252. */
  text(): Promise<string>;
  /** A resource beside this one. */
  createRelative(path: string): Resource;
}

/** Finds resources. It can be injected. */
export interface ResourceLoader {
  /** Takes a path, relative to the working directory, or a `file:`, `http:`, `https:` or `data:` URL. */
  getResource(location: string): Resource;
}

/** A bean that is handed the resource loader before its init callbacks. */
export interface ResourceLoaderAware {
  setResourceLoader(loader: ResourceLoader): void;
}
