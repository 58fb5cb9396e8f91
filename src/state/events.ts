/** An event is something that a run reports. These are the objects in the `events` of --json. */
export interface Event {
  type: "changed" | "planned" | "undone" | "kept" | "skipped" | "debug" | "info" | "warning" | "error";
  playbook?: string;
  message: string;
  /** The kind and the id name the resource as the ledger does. */
  kind?: string;
  id?: string;
  /** The causes say why the resource differed from its declaration. */
  causes?: Cause[];
  /** A lasting change is one that tend cannot revert. */
  lasting?: boolean;
  /** The content that was replaced is saved at this path. */
  saved?: string;
  /** A preview gives a unified diff, or a line that says why there is none. */
  diff?: string;
}

export type Cause = "new declaration" | "changed declaration" | "hand edit" | "changed outside tend";

export type Report = (event: Event) => void;

const IRREGULAR_PAST: Record<string, string> = {
  be: "",
  copy: "copied",
  leave: "left",
  run: "ran",
  set: "set",
  stop: "stopped",
};

export function isHostChange({ type }: Event): boolean {
  return type === "changed" || type === "undone" || type === "kept";
}

/** The engine words a change as "create /etc/motd". That becomes "created", or in a preview "would create". */
export function inTense(event: Event, preview: boolean): Event {
  const { type, message } = event;
  const isAction = type === "changed" || type === "undone";
  if (!preview) return isAction ? { ...event, message: toPastTense(message) } : event;
  if (type === "changed") return { ...event, type: "planned", message: `would ${message}` };
  if (type === "undone") return { ...event, type: "info", message: `would roll back: ${message}` };
  return type === "kept" ? { ...event, type: "info", message: `would keep ${message}` } : event;
}

function toPastTense(message: string): string {
  return message.replace(/^\w+/, (verb) => IRREGULAR_PAST[verb] ?? verb.replace(/e?$/, "ed")).trimStart();
}
