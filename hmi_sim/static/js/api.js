// Requests to the server. The token arrives in the link's fragment, which no server or proxy log sees.

import { h } from "./dom.js";
import { t } from "./language.js";
import { explain, toast } from "./toast.js";

export const token = () => sessionStorage.getItem("token");
export const setToken = (value) => sessionStorage.setItem("token", value);

/** A link for someone else. Our own address serves, unless it only means "this computer". */
export function linkFor(serverOrigin, value) {
  const local = /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
  return `${(local && serverOrigin) || location.origin}/#token=${value}`;
}

/** Keeps the token for this tab and takes it out of the address bar, which may be on a projector. */
export function takeTokenFromLink() {
  const value = new URLSearchParams(location.hash.slice(1)).get("token");
  if (!value) return false;
  setToken(value);
  history.replaceState(null, "", location.pathname);
  return true;
}

export class Refused extends Error {
  constructor(status, reason) {
    super(explain(reason));
    this.status = status;
  }
}

async function request(method, path, body) {
  const headers = token() ? { Authorization: `Bearer ${token()}` } : {};
  const response = await fetch(`api/${path}`, { method, headers, body: body && JSON.stringify(body) }).catch(() => {
    throw new Refused(0, { error: t("link.lost") });
  });
  if (response.ok) return response;
  throw new Refused(response.status, await response.json().catch(() => ({ error: response.statusText })));
}

const json = async (...call) => (await request(...call)).json();

export const get = (path) => json("GET", path);
export const post = (path, body = {}) => json("POST", path, body);
export const remove = (path) => json("DELETE", path);

export async function download(path) {
  const response = await request("GET", path);
  const [, name] = response.headers.get("Content-Disposition").match(/filename="(.+)"/);
  const href = URL.createObjectURL(await response.blob());
  h("a", { href, download: name }).click();
  URL.revokeObjectURL(href);
}

// A refusal that no caller deals with is told to the user.
addEventListener("unhandledrejection", (event) => {
  if (!(event.reason instanceof Refused)) return;
  event.preventDefault();
  toast(event.reason.message);
});
