import type { Family } from "../api.ts";
import { usageError } from "../errors.ts";

/** An operating system, in the terms of os-release. */
export interface OsRelease {
  os: string;
  id: string;
  name: string;
  /** ID_LIKE: closest relative first. */
  like: string[];
  version: string;
}

/** For each family: the IDs that found it, then what it ships with. */
export const FAMILIES: Record<Family, { ids: string[]; init: string; pkg: string }> = {
  debian: { ids: ["debian", "ubuntu"], init: "systemd", pkg: "apt" },
  rhel: { ids: ["rhel", "centos", "fedora"], init: "systemd", pkg: "dnf" },
  gentoo: { ids: ["gentoo"], init: "openrc", pkg: "portage" },
  freebsd: { ids: ["freebsd"], init: "rc.d", pkg: "pkg" },
  alpine: { ids: ["alpine"], init: "openrc", pkg: "apk" },
  arch: { ids: ["arch"], init: "systemd", pkg: "pacman" },
  suse: { ids: ["suse", "opensuse", "sles"], init: "systemd", pkg: "zypper" },
  void: { ids: ["void"], init: "runit", pkg: "xbps" },
  unknown: { ids: [], init: "none", pkg: "none" },
};

/** The ID_LIKE of well-known systems, for --os, which has no os-release to read. */
const RELATIVES: ReadonlyMap<string, string> = new Map(Object.entries({
  almalinux: "rhel centos fedora",
  amzn: "fedora",
  centos: "rhel fedora",
  kali: "debian",
  linuxmint: "ubuntu debian",
  manjaro: "arch",
  ol: "fedora",
  "opensuse-leap": "suse opensuse",
  "opensuse-tumbleweed": "opensuse suse",
  pop: "ubuntu debian",
  raspbian: "debian",
  rhel: "fedora",
  rocky: "rhel centos fedora",
  ubuntu: "debian",
}));

/** The same for NAME, where that is more than the ID. */
const NAMES: ReadonlyMap<string, string> = new Map(Object.entries({
  alpine: "Alpine Linux",
  arch: "Arch Linux",
  centos: "CentOS Stream",
  debian: "Debian GNU/Linux",
  fedora: "Fedora Linux",
  rhel: "Red Hat Enterprise Linux",
  rocky: "Rocky Linux",
}));

/** What Bashtard calls a distribution, such as debian_gnu_linux. */
export function bashtardName({ name }: Pick<OsRelease, "name">): string {
  return name.toLowerCase().replace(/[/+ ]/g, "_");
}

export function parseOsRelease(text: string): OsRelease {
  const raw = (name: string): string =>
    [...text.matchAll(new RegExp(`^\\s*${name}=(["']?)(.*?)\\1\\s*$`, "gm"))].at(-1)?.[2] ?? "";
  // These become file names in os.d.
  const field = (name: string): string => raw(name).replace(/[^\w. -]/g, "_");
  const id = field("ID").toLowerCase() || "unknown";
  const like = words(field("ID_LIKE").toLowerCase());
  const os = [id, ...like].includes("freebsd") ? "freebsd" : "linux";
  return { os, id, name: raw("NAME") || (NAMES.get(id) ?? id), like, version: field("VERSION_ID") };
}

/** The system that an os.d key such as linux-debian-12 stands for. */
export function parseOsKey(key: string): OsRelease {
  const [, os, id, version = ""] = /^(linux|freebsd)(?:-([a-z][a-z0-9_.-]*?))?(?:-(\d[\d.]*))?$/.exec(key) ??
    [];
  if (!os || (os === "freebsd" && id)) {
    throw usageError(
      `"${key}" is not an OS key`,
      "Use one such as linux-debian-12, linux-gentoo or freebsd-14.",
    );
  }
  const distro = os === "freebsd" ? os : id ?? "unknown";
  return {
    os,
    id: distro,
    name: NAMES.get(distro) ?? distro,
    like: words(RELATIVES.get(distro) ?? ""),
    version,
  };
}

export function detectFamily({ id, like }: OsRelease): Family {
  const families = Object.keys(FAMILIES) as Family[];
  return [id, ...like].flatMap((name) => families.filter((it) => FAMILIES[it].ids.includes(name)))[0] ??
    "unknown";
}

/** The os.d keys, from general to specific. A key that comes up twice takes its later place. */
export function listOsKeys(release: OsRelease): string[] {
  const { os, id, like, version } = release;
  const major = version.replace(/\..*/, "");
  if (os === "freebsd") return major ? [os, `${os}-${major}`] : [os];
  const names = [detectFamily(release), ...like.toReversed(), id].filter((name) => name !== "unknown");
  if (major && id !== "unknown") names.push(`${id}-${major}`);
  return [
    os,
    ...names.filter((name, index) => names.lastIndexOf(name) === index).map((name) => `${os}-${name}`),
  ];
}

function words(text: string): string[] {
  return text.split(" ").filter(Boolean);
}
