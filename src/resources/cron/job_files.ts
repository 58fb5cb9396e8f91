// A job as each scheduler reads it. Every word of its command arrives as it was given.

import { Failure } from "../../errors.ts";
import { shellQuote } from "../../system/process/exec.ts";
import { type Timing, WEEKDAYS } from "./schedule.ts";

/** Beyond this, a cron cuts the line short or skips it. */
const MAX_LINE = 990;

export interface Job {
  /** Of its files and units. */
  name: string;
  /** The first line of its files. */
  header: string;
  description: string;
  timing: Timing;
  /** The program is an absolute path. */
  argv: readonly string[];
  user: string;
  /** For the service's unit. */
  settings: string[];
}

export function serviceUnit({ header, description, argv, settings }: Job): string {
  const words = argv.map((word) =>
    /^[\w/=.:-]+$/.test(word) ? word : `"${word.replace(/[%$]/g, "$&$&").replace(/["\\]/g, "\\$&")}"`
  );
  return `${header}
[Unit]
Description=${description}

[Service]
Type=oneshot
ExecStart=${words.join(" ")}
${settings.join("\n")}
`;
}

export function timerUnit({ header, description, timing }: Job): string {
  const { minutes, hours, days, months, weekdays, second } = timing;
  // systemd wants both kinds of day to match, so each gets a line.
  const dates = [
    ...weekdays === "*" || days !== "*" ? [`*-${months}-${days}`] : [],
    ...weekdays === "*" ? [] : [`${weekdays.map((day) => WEEKDAYS[day])} *-${months}-*`],
  ];
  return `${header}
[Unit]
Description=${description}

[Timer]
${dates.map((date) => `OnCalendar=${date} ${hours}:${minutes}:${second}`).join("\n")}
AccuracySec=1s

[Install]
WantedBy=timers.target
`;
}

/** For /etc/cron.d. A percent sign would end the command, and some crons read two backslashes as one. */
export function cronFile(job: Job): string {
  const command = shellQuote(job.argv).replace(/\\(?=[\\%])/g, "\\''").replaceAll("%", "\\%");
  return `${job.header}\n${cronLine(job, `${job.user} ${command}`)}\n`;
}

/** For a user's table under BusyBox, where a # starts a comment even in quotes. */
export function busyboxLine(job: Job, mark: string): string {
  return cronLine(job, `${shellQuote(job.argv).replaceAll("#", `'"$(printf '\\043')"'`)} ${mark}`);
}

function cronLine({ timing: { minutes, hours, days, months, weekdays } }: Job, rest: string): string {
  const line = [minutes, hours, days, months, weekdays, rest].join(" ");
  if (new TextEncoder().encode(line).length <= MAX_LINE) return line;
  throw new Failure("the job's command is too long for cron", "Put it in a script.");
}
