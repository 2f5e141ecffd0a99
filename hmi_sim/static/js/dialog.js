// Dialogs. They are not modal, so that the emergency stop stays within reach.

import { button, h } from "./dom.js";
import { icon } from "./icons.js";
import { t } from "./language.js";

export const closeDialog = () => document.querySelector("dialog")?.close();

/** Closes the dialog that made the request, and not one that has opened while its reply was on the way. */
export async function closeAfter(request) {
  const dialog = document.querySelector("dialog");
  await request;
  dialog?.close();
}

export function openDialog(selector, title, ...children) {
  document.querySelector("dialog")?.remove();
  const dialog = h(
    `dialog${selector}`,
    {
      "aria-label": title,
      onclose: () => dialog.remove(),
      onkeydown: (event) => event.key === "Escape" && dialog.close(),
    },
    h("header", h("h2", title), button(icon("cross"), closeDialog, { "aria-label": t("close") }, ".quiet")),
    h(".dialog-body", children),
  );
  document.body.append(dialog);
  dialog.show();
}

export function confirmFirst(question, label, act) {
  const agree = () => {
    closeDialog();
    act();
  };
  const choices = h(".actions", button(t("cancel"), closeDialog), button(label, agree, {}, ".primary"));
  openDialog("", label, h("p", question), choices);
}
