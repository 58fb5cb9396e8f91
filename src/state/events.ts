/** Something that a run has to tell. These are the objects in the `events` of --json. */
export interface Event {
  type: "changed" | "planned" | "undone" | "kept" | "skipped" | "debug" | "info" | "warning" | "error";
  playbook?: string;
  message: string;
  /** The thing concerned, as the ledger names it. */
  kind?: string;
  id?: string;
  /** Why it differed from what is declared. */
  causes?: Cause[];
  /** Whether it is a change that tend cannot take back. */
  lasting?: boolean;
  /** Where the bytes that were replaced now are. */
  saved?: string;
  /** In a preview: a unified diff, or a line that says why there is none. */
  diff?: string;
}

export type Cause = "new declaration" | "changed declaration" | "hand edit" | "changed outside tend";

export type Report = (event: Event) => void;

const IRREGULAR: Record<string, string> = {
  be: "",
  copy: "copied",
  leave: "left",
  run: "ran",
  stop: "stopped",
};

/** Whether it tells of something that happened to the host. */
export function isHostChange({ type }: Event): boolean {
  return type === "changed" || type === "undone" || type === "kept";
}

/** The engine words a change as "create /etc/motd". That becomes "created", or in a preview "would create". */
export function inTense(event: Event, preview: boolean): Event {
  const { type, message } = event;
  if (!preview) return type === "changed" || type === "undone" ? { ...event, message: past(message) } : event;
  if (type === "changed") return { ...event, type: "planned", message: `would ${message}` };
  if (type === "undone") return { ...event, type: "info", message: `would roll back: ${message}` };
  return type === "kept" ? { ...event, type: "info", message: `would keep ${message}` } : event;
}

function past(message: string): string {
  return message.replace(/^\w+/, (verb) => IRREGULAR[verb] ?? verb.replace(/e?$/, "ed")).trimStart();
}
