// Finds out who we are, then shows the station, or asks for a name, or says why not.

import { get, Refused, takeTokenFromLink } from "./api.js";
import { h, setChildren } from "./dom.js";
import { t } from "./language.js";
import { Live } from "./live.js";
import { showShell } from "./shell.js";
import { resumeSeat, showJoin, showNotice } from "./views/entrance.js";

const RETRY_MS = 1000;

const showWaiting = (key) => setChildren(document.body, h("p.empty", t(key)));

async function admit() {
  const session = await get("session");
  if (session.role !== "guest") return session;
  return (await resumeSeat()) ?? showJoin();
}

function open(session) {
  const watched = new URLSearchParams(location.search).get("station");
  const live = new Live(encodeURIComponent(watched ?? session.station));
  showWaiting("link.connecting");
  live.addEventListener("frame", () => showShell(live, session), { once: true });
  live.addEventListener("shutout", () => showNotice("entrance.shut_out"));
}

async function start() {
  try {
    open(await admit());
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    if (error.status === 401) return showNotice("entrance.no_token");
    showWaiting("link.lost");
    setTimeout(start, RETRY_MS);
  }
}

takeTokenFromLink();
addEventListener("hashchange", () => takeTokenFromLink() && location.reload());
start();
