import { add } from "./add.ts";
import { check } from "./check.ts";
import type { Command } from "./command.ts";
import { completions } from "./completions.ts";
import { del } from "./del.ts";
import { diff } from "./diff.ts";
import { history } from "./history.ts";
import { init } from "./init.ts";
import { licenses } from "./licenses.ts";
import { list } from "./list.ts";
import { man } from "./man.ts";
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
  completions,
  man,
  licenses,
];
