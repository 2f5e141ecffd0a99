// Small parts that several pages share.

import { download } from "./api.js";
import { button, h } from "./dom.js";
import { icon } from "./icons.js";
import { t, times } from "./language.js";

export const saver = (label, path) => button([icon("down"), label], () => download(path));

/** Nothing, while the machine's time runs as usual. */
export const paceChips = (pace) => [
  pace?.frozen && h("span.chip.notice", icon("pause"), t("pace.frozen")),
  pace && pace.speed !== 1 && h("span.chip.notice", icon("clock"), times(pace.speed)),
];
