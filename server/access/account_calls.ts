import { CallError } from "../../common/net/calls.ts";
import type { Guest } from "../gateway/guest.ts";
import type { Handlers } from "../gateway/switchboard.ts";
import type { Log } from "../host/log.ts";
import type { Accounts } from "./accounts.ts";

const ID_LENGTH = 12;

/** What players can do with their own account. A password never passes through chat, the sim or a mod. */
export function accountCalls(accounts: Accounts, log: Log): Handlers<Guest> {
  return {
    async account({ account: { key, tokenHash: own } }) {
      const { role, password, devices } = (await accounts.register.get("account", key))!;
      return {
        role,
        hasPassword: !!password,
        devices: devices.map(({ tokenHash, label, seenAt }) => ({
          id: tokenHash.slice(0, ID_LENGTH),
          label,
          seenAt,
          isThis: tokenHash === own,
        })),
      };
    },
    async setPassword({ account, peer }, { old, password }) {
      await accounts.setPassword(account, old, password, peer.origin);
      log("info", `${account.name} ${password ? "set" : "removed"} their password`);
      return {};
    },
    async revokeDevice({ account: { key, tokenHash: own } }, { id }) {
      if (own.slice(0, ID_LENGTH) === id) {
        throw new CallError("This device cannot sign itself out. Do it from another.");
      }
      await accounts.change(key, (account) => {
        const devices = account.devices.filter(({ tokenHash }) => tokenHash.slice(0, ID_LENGTH) !== id);
        if (devices.length === account.devices.length) throw new CallError("There is no such device.");
        return { ...account, devices };
      });
      return {};
    },
  };
}
