import type { Command } from "./command.ts";
import { add } from "./commands/add.ts";
import { check } from "./commands/check.ts";
import { completions } from "./commands/completions.ts";
import { confirm } from "./commands/confirm.ts";
import { del } from "./commands/del.ts";
import { diff } from "./commands/diff.ts";
import { history } from "./commands/history.ts";
import { init } from "./commands/init.ts";
import { licenses } from "./commands/licenses.ts";
import { list } from "./commands/list.ts";
import { man } from "./commands/man.ts";
import { create } from "./commands/new.ts";
import { pause, resume } from "./commands/pause.ts";
import { pkg } from "./commands/pkg.ts";
import { pull, push } from "./commands/pull.ts";
import { schedule } from "./commands/schedule.ts";
import { secret } from "./commands/secret.ts";
import { ssh } from "./commands/ssh.ts";
import { status } from "./commands/status.ts";
import { svc } from "./commands/svc.ts";
import { sync } from "./commands/sync.ts";
import { sysinfo } from "./commands/sysinfo.ts";
import { undo } from "./commands/undo.ts";
import { variable } from "./commands/var.ts";
import { why } from "./commands/why.ts";

export const COMMANDS: readonly Command[] = [
  init,
  add,
  sync,
  del,
  diff,
  undo,
  confirm,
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
