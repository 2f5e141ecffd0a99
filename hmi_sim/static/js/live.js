// The live link to one station. The server sends what changed; `frame` is the whole picture.

import { post, token } from "./api.js";
import { t } from "./language.js";
import { explain, toast } from "./toast.js";

const STALE_MS = 600;
const DRIFT_MS = 0.1;
const GIVE_UP_MS = 5000;
const RETRY_MS = 500;
const TREND_KEPT_S = 600;
const NOT_ADMITTED = 4403;

export class Live extends EventTarget {
  frame = null;
  stale = true;
  #socket;
  #timers = [];
  #wantsWires = false;
  #leastDelay;

  constructor(station) {
    super();
    this.station = station;
    this.#connect();
  }

  /** Nothing is queued: a command that cannot go now must not act later. */
  send(message) {
    if (this.#socket.readyState !== WebSocket.OPEN) return toast(t("link.not_sent"));
    this.#socket.send(JSON.stringify(message));
  }

  /** For an action whose answer matters. */
  post(action, body) {
    return post(`stations/${this.station}/${action}`, body);
  }

  /** The I/O image and the registers are sent only while someone looks at them. */
  watchWires(wanted) {
    this.#wantsWires = wanted;
    if (this.#socket.readyState === WebSocket.OPEN) this.send({ wires: wanted });
  }

  #connect() {
    const address = new URL(`api/stations/${this.station}/live`, location.href);
    address.protocol = address.protocol.replace("http", "ws");
    const socket = new WebSocket(address, token() ? ["softplc", `token.${token()}`] : ["softplc"]);
    socket.onopen = () => this.watchWires(this.#wantsWires);
    socket.onmessage = ({ data }) => this.#receive(JSON.parse(data));
    socket.onclose = ({ code }) => (code === NOT_ADMITTED ? this.#shutOut() : this.#reconnect());
    this.#socket = socket;
    this.#leastDelay = Infinity;
    this.#setTimers([() => this.#reconnect(), GIVE_UP_MS]);
  }

  #drop() {
    this.#socket.onclose = this.#socket.onmessage = null;
    this.#socket.close();
    this.#setStale(true);
  }

  #reconnect() {
    this.#drop();
    this.#setTimers([() => this.#connect(), RETRY_MS]);
  }

  #shutOut() {
    this.#drop();
    this.#setTimers();
    this.dispatchEvent(new Event("shutout"));
  }

  #receive({ refused, trend, ...changes }) {
    if (refused) return toast(explain(refused));
    if (this.frame && changes.refusal && changes.refusal.at !== this.frame.refusal?.at) toast(changes.refusal.error);
    this.frame = { ...this.frame, ...changes, trend: this.#trendWith(trend) };
    if (this.#isLate(changes.clock)) return;
    this.#setTimers([() => this.#setStale(true), STALE_MS], [() => this.#reconnect(), GIVE_UP_MS]);
    this.#setStale(false);
    this.dispatchEvent(new Event("frame"));
  }

  /** On a choked link frames keep coming, but each is old. The least delay creeps up, as clocks drift. */
  #isLate(sentMs) {
    const delay = performance.now() - sentMs;
    this.#leastDelay = Math.min(this.#leastDelay + DRIFT_MS, delay);
    return delay - this.#leastDelay > STALE_MS;
  }

  #trendWith(news) {
    const kept = this.frame?.trend ?? [];
    if (!news) return kept;
    const rows = news.afresh ? news.rows : kept.concat(news.rows);
    return rows.filter(([time]) => time >= rows.at(-1)[0] - TREND_KEPT_S);
  }

  #setTimers(...timers) {
    this.#timers.forEach(clearTimeout);
    this.#timers = timers.map(([act, delay]) => setTimeout(act, delay));
  }

  #setStale(stale) {
    if (stale === this.stale) return;
    this.stale = stale;
    this.dispatchEvent(new Event("staleness"));
  }
}
