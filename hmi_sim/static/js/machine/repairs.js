// The jobs that can be done on the machine: an operator's own, and the electrical ones, which are for maintenance.

import { closeAfter, closeDialog, openDialog } from "../dialog.js";
import { button, h, select } from "../dom.js";
import { t } from "../language.js";
import { toast } from "../toast.js";

export async function work(live, job) {
  await live.post("commands", { work: job });
  if (document.querySelector("dialog.repairs")) closeDialog();
  if (!live.frame.workplace || live.frame.workplace.tried) toast(t("bench.done", { job: t(`job.${job}`) }));
}

function electrical(live, jobs) {
  const choices = jobs.map((job) => [job, t(`job.${job}`)]);
  const job = select(t("repairs.which"), choices);
  const call = () => closeAfter(live.post("commands", { call: job.value }));
  const myself = button(t("repairs.myself"), () => work(live, job.value));
  return [h("h3", t("repairs.electrical")), job, h(".jobs", button(t("repairs.call"), call), myself)];
}

export function openRepairs(live, { jobs, electrical_jobs: electricalJobs }) {
  const { workplace, attempt } = live.frame;
  const own = jobs.filter((job) => !(workplace && electricalJobs.includes(job)));
  const buttons = own.map((job) => button(t(`job.${job}`), () => work(live, job)));
  openDialog(
    ".repairs",
    t("bench.repairs"),
    workplace && !attempt?.assessment && h("p.muted", t("repairs.advice")),
    h(".jobs", buttons),
    workplace && electrical(live, electricalJobs),
  );
}
