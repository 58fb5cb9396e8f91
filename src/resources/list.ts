// Each feature's mod.ts exports its `calls`, which become members of `Host`, and its `resources`.

export * as account from "./account/mod.ts";
export * as command from "./command/mod.ts";
export * as cron from "./cron/mod.ts";
export * as file from "./file/mod.ts";
export * as pkg from "./package/mod.ts";
export * as release from "./release/mod.ts";
export * as secret from "./secret/mod.ts";
export * as service from "./service/mod.ts";
export * as wait from "./wait/mod.ts";
