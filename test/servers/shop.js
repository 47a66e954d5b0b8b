import { verified } from "../support/project.js";

/** One application for every server. `Journal` tells the tests what happened, and holds requests back. */
export const shop = verified(
  `import { Application, Bean, Component, Configuration, PreDestroy, Scope, type Provider } from "prewire";
import { systemClock, type Clock } from "prewire/scheduling";
import { Min, NotBlank } from "prewire/validation";
import { Controller, DeleteMapping, GetMapping, PostMapping, ResponseStatus, sessionOf } from "prewire/web";
import type { ModelAttribute, NativeRequest, PathVariable, RequestBody, RequestParam } from "prewire/web";

export class Order { @NotBlank name!: string; @Min(1) count!: number; }
export class Tree { child?: Tree; }

@Configuration export class Time { @Bean clock(): Clock { return systemClock; } }

@Component export class Journal {
  readonly lines: string[] = [];
  gate: Promise<void> = Promise.resolve();
  onWrite = () => {};
  write(line: string) { this.lines.push(line); this.onWrite(); }
  @PreDestroy end() { this.write("context ended"); }
}

@Component @Scope("request") export class Visit {
  name = "";
  constructor(private readonly journal: Journal) {}
  @PreDestroy end() { this.journal.write(\`visit \${this.name} ended\`); }
}

@Component @Scope("session") export class Basket {
  readonly items: string[] = [];
  constructor(private readonly journal: Journal) {}
  @PreDestroy end() { this.journal.write(\`basket \${this.items.join()} ended\`); }
}

@Controller export class Plain {
  @GetMapping("/") home() { return { home: true }; }
  @GetMapping("/items/{id}") item(id: PathVariable<"id", number>) { return { id }; }
  @DeleteMapping("/items/{key}") @ResponseStatus(204) remove(_key: PathVariable<"key">) {}
  @GetMapping("/items/new") blank() { return { isNew: true }; }
  @GetMapping("/codes/{code:[A-Z]{2}}.json") code(code: PathVariable<"code">) { return { code }; }
  @GetMapping("/files/{*path}") file(path: PathVariable<"path">) { return { path }; }
  @GetMapping("/echo/{text}") echo(text: PathVariable<"text">, q: RequestParam<"q">) { return { text, q }; }
  @GetMapping("/url") url(request: Request) { return { url: request.url, tag: request.headers.get("x-tag") }; }
  @PostMapping("/forms") form(order: ModelAttribute<Order>) { return order; }
  @PostMapping("/trees") tree(_tree: RequestBody<Tree>) { return {}; }
  @GetMapping("/broken") broken(): string { throw new Error("password hunter2"); }
  @GetMapping("/page") page() {
    return new Response("<p>ü</p>", { status: 202, headers: [["content-type", "text/html"], ["set-cookie", "a=1"], ["set-cookie", "b=2"]] });
  }
}

@Controller export class Orders {
  constructor(private readonly visit: Provider<Visit>, private readonly journal: Journal) {}

  @PostMapping("/orders") @ResponseStatus(201) async place(order: RequestBody<Order>) {
    this.visit.get().name = order.name;
    this.journal.write(\`placing \${order.name}\`);
    await this.journal.gate;
    return { name: this.visit.get().name };
  }

  @GetMapping("/feed") feed() {
    this.visit.get().name = "feed";
    return new Response(new ReadableStream<Uint8Array>({
      start: (feed) => feed.enqueue(new TextEncoder().encode("first")),
      cancel: () => this.journal.write("feed cancelled"),
    }));
  }

  @GetMapping("/broken-feed") brokenFeed() {
    this.visit.get().name = "broken";
    return new Response(new ReadableStream({ pull: (feed) => feed.error(new Error("password hunter2")) }));
  }
}

@Controller export class Baskets {
  constructor(private readonly basket: Provider<Basket>, private readonly journal: Journal) {}

  @PostMapping("/basket/{item}") async add(item: PathVariable<"item">) {
    this.basket.get().items.push(item);
    this.journal.write(\`adding \${item}\`);
    if (item === "slow") await this.journal.gate;
    return this.basket.get().items;
  }
  @PostMapping("/login") login(request: Request) { sessionOf(request).changeId(); }
  @PostMapping("/logout") logout(request: NativeRequest<object>) { sessionOf(request).invalidate(); }
}

@Application export class App {}`,
  { compilerOptions: { lib: ["es2022", "dom"], skipLibCheck: true } },
);
