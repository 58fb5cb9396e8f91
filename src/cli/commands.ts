import { add } from "./add.ts";
import { check } from "./check.ts";
import type { Command, Flag } from "./command.ts";
import { del } from "./del.ts";
import { diff } from "./diff.ts";
import { history } from "./history.ts";
import { init } from "./init.ts";
import { list } from "./list.ts";
import { create } from "./new.ts";
import { pause, resume } from "./pause.ts";
import { pkg } from "./pkg.ts";
import { pull, push } from "./pull.ts";
import { schedule } from "./schedule.ts";
import { secret } from "./secret.ts";
import { ssh } from "./ssh.ts";
import { status } from "./status.ts";
import { svc } from "./svc.ts";
import { sync } from "./sync.ts";
import { sysinfo } from "./sysinfo.ts";
import { undo } from "./undo.ts";
import { variable } from "./var.ts";
import { why } from "./why.ts";

export const COMMANDS: readonly Command[] = [
  init,
  add,
  sync,
  del,
  diff,
  undo,
  list,
  status,
  history,
  why,
  pause,
  resume,
  variable,
  secret,
  pull,
  push,
  ssh,
  create,
  check,
  schedule,
  pkg,
  svc,
  sysinfo,
];

export const GLOBAL_FLAGS: readonly Flag[] = [
  {
    name: "root",
    value: "DIR",
    summary: "keep every file under DIR, and skip packages, services and commands",
  },
  { name: "host", value: "NAME", summary: "act as this host" },
  { name: "os", value: "KEY", summary: "act as this system, such as linux-debian-12 or freebsd-14" },
  { name: "set", value: "KEY=VALUE", summary: "override a config key for this run; may be repeated" },
  { name: "json", summary: "print one JSON object" },
  { name: "quiet", short: "q", summary: "report only warnings and errors" },
  { name: "verbose", short: "v", summary: "report everything, with stack traces" },
  { name: "help", short: "h", summary: "show help" },
  { name: "version", summary: "show the version" },
];
