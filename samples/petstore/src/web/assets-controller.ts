import { readFile } from "node:fs/promises";
import { Controller, GetMapping } from "prewire/web";

/** Apart from the page's controller, so that these requests open no session. */
@Controller
export class AssetsController {
  @GetMapping({ path: "/shop.css", produces: "text/css" })
  styles(): Promise<string> {
    return readFile("public/shop.css", "utf8");
  }

  @GetMapping({ path: "/pictures.svg", produces: "image/svg+xml" })
  pictures(): Promise<string> {
    return readFile("public/pictures.svg", "utf8");
  }
}
