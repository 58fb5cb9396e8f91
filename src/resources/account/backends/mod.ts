import { chooseBackend, perRun } from "../../../engine/backend.ts";
import { busybox } from "./busybox.ts";
import { createAccountManager } from "./core.ts";
import { previewAccounts } from "./preview.ts";
import { pw } from "./pw.ts";
import { shadow } from "./shadow.ts";

const ACCOUNT_TOOLS = { shadow, pw, busybox };
/** The program that shows each tool to be installed, in the order of preference. */
const PROGRAMS = { pw: "pw", shadow: "useradd", busybox: "adduser" };

export const accounts = perRun(({ system, config }) => {
  const [installed = "none"] = Object.entries(PROGRAMS)
    .find(([, program]) => ["/usr/sbin", "/sbin", "/bin"].some((dir) => system.stat(`${dir}/${program}`))) ??
    [];
  const name = config("tend.accounts", "") || installed;
  const real = createAccountManager(
    system,
    chooseBackend(ACCOUNT_TOOLS, name, { noun: "account tool", key: "tend.accounts" })(system),
  );
  return system.preview ? previewAccounts(real) : real;
});
