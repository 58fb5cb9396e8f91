// Writes a job in each scheduler's format, quoted so that every word of its command arrives unchanged.

import { Failure } from "../../errors.ts";
import { shellQuote } from "../../system/process/exec.ts";
import { type Timing, WEEKDAYS } from "./schedule.ts";

/** Some crons truncate or skip a line with more bytes than this. */
const MAX_LINE_BYTES = 990;

export interface Job {
  /** The job's files and units are named after this. */
  name: string;
  /** This comment is the first line of each file. */
  header: string;
  description: string;
  timing: Timing;
  /** The program is an absolute path. */
  argv: readonly string[];
  user: string;
  /** A systemd unit that waits for long is "simple", so that it does not count as still starting. */
  type?: "oneshot" | "simple";
  /** These lines are added to the [Service] section of a systemd unit. */
  settings: string[];
}

export function serviceUnit({ header, description, argv, type = "oneshot", settings }: Job): string {
  const words = argv.map((word) =>
    /^[\w/=.:-]+$/.test(word) ? word : `"${word.replace(/[%$]/g, "$&$&").replace(/["\\]/g, "\\$&")}"`
  );
  return `${header}
[Unit]
Description=${description}

[Service]
Type=${type}
ExecStart=${words.join(" ")}
${settings.join("\n")}
`;
}

export function timerUnit({ header, description, timing }: Job): string {
  const { minutes, hours, days, months, weekdays, second } = timing;
  // cron runs a job if its date or its weekday matches. systemd needs both to match, so each gets a line.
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

/** Writes a file for /etc/cron.d. A percent sign would end the command, and some crons read two backslashes as one. */
export function cronFile(job: Job): string {
  const command = shellQuote(job.argv).replace(/\\(?=[\\%])/g, "\\''").replaceAll("%", "\\%");
  return `${job.header}\n${cronLine(job, `${job.user} ${command}`)}\n`;
}

/** Writes a line for a user's crontab under BusyBox, where a # starts a comment even in quotes. */
export function busyboxLine(job: Job, mark: string): string {
  return cronLine(job, `${shellQuote(job.argv).replaceAll("#", `'"$(printf '\\043')"'`)} ${mark}`);
}

function cronLine({ timing: { minutes, hours, days, months, weekdays } }: Job, rest: string): string {
  const line = [minutes, hours, days, months, weekdays, rest].join(" ");
  if (new TextEncoder().encode(line).length <= MAX_LINE_BYTES) return line;
  throw new Failure("the job's command is too long for cron", "Put it in a script.");
}
