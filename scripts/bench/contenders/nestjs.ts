import { installPeers } from "../install.js";
import type { Contender } from "./contender.js";
import { classFiles, DECORATOR_METADATA, importClasses, lines, mainFile } from "./sources.js";

/** NestJS names these, and loads them only for features that no scenario uses. */
export const NEST_OPTIONAL_PACKAGES: readonly string[] = [
  "@nestjs/microservices",
  "@nestjs/platform-express",
  "@nestjs/websockets",
  "class-transformer",
  "class-validator",
  "file-type",
];

export const nestjs: Contender = {
  name: "nestjs",
  label: "NestJS",
  install: installPeers,
  render(graph) {
    const classes = classFiles(graph, {
      header: 'import { Injectable, Scope } from "@nestjs/common";',
      decorators: (bean) => `@Injectable(${bean.scope === "prototype" ? "{ scope: Scope.TRANSIENT }" : ""})`,
    });
    const main = mainFile(graph, {
      header: lines(
        'import "reflect-metadata";',
        'import { Module } from "@nestjs/common";',
        'import { NestFactory } from "@nestjs/core";',
        importClasses(graph.beans),
        `@Module({ providers: [${graph.beans.map((bean) => bean.className).join(", ")}] })`,
        "class AppModule {}",
      ),
      start:
        "function start() { return NestFactory.createApplicationContext(AppModule, { logger: false }); }",
      lookUp: (bean) => `container.${bean.scope === "prototype" ? "resolve" : "get"}(${bean.className})`,
    });
    return {
      sources: { ...classes, "main.ts": main },
      compilerOptions: DECORATOR_METADATA,
      external: NEST_OPTIONAL_PACKAGES,
    };
  },
};
