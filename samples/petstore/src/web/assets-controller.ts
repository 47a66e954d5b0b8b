import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Value } from "prewire";
import { Controller, GetMapping } from "prewire/web";

/** Apart from the page's controller, so that these requests open no session. */
@Controller
export class AssetsController {
  constructor(private readonly folder: Value<"${petstore.home:.}/public">) {}

  @GetMapping({ path: "/shop.css", produces: "text/css" })
  styles(): Promise<string> {
    return readFile(join(this.folder, "shop.css"), "utf8");
  }

  @GetMapping({ path: "/pictures.svg", produces: "image/svg+xml" })
  pictures(): Promise<string> {
    return readFile(join(this.folder, "pictures.svg"), "utf8");
  }
}
