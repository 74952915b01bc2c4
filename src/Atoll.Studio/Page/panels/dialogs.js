/** @import { RunStatus } from "../model/types.js" */
/** @import { Child } from "../services/elements.js" */
import { closes } from "../model/curves.js";
import { EXAMPLES } from "../model/examples.js";
import { boxOf, diagonal, middle } from "../model/geometry.js";
import { placesOf } from "../model/jobs.js";
import { api, ApiError } from "../services/api.js";
import { byId, element, render } from "../services/elements.js";
import { signIn } from "../state/connection.js";
import { openExample, openText } from "../state/opening.js";
import { reopen } from "../state/searches.js";
import { attempt, state, update, watch } from "../state/store.js";
import { button, field, iconButton } from "./controls.js";

const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));

/** @type {(title: string, ...content: Child[]) => void} */
function open(title, ...content) {
  if (!dialog.open) dialog.replaceChildren();
  render(dialog, [
    element("div", { class: "title" },
      element("h2", { id: "dialog-title" }, title), iconButton("close", "Close", () => dialog.close())),
    ...content,
  ]);
  if (!dialog.open) dialog.showModal();
}

/** @type {(action: () => void) => () => void} */
const closing = action => () => {
  dialog.close();
  action();
};

/** @type {(submit: (text: string) => void, ...content: Child[]) => Child} With one field, named text. */
const form = (submit, ...content) => element("form", {
  onsubmit: event => {
    event.preventDefault();
    submit(event.target.elements.text.value);
  },
}, content);

export function startDialogs() {
  watch(() => [state.needsToken], () => state.needsToken && askForToken());
  watch(() => [state.question], () => {
    const { question } = state;
    if (!question) return;
    open("Which is meant?", element("p", {}, question.text), element("div", { class: "list" },
      question.choices.map(choice => button(choice.label, closing(() => question.choose(choice))))));
    update({ question: null });
  });
}

/** @type {(fault?: string) => void} */
export function askForToken(fault) {
  /** @type {(token: string) => void} */
  const submit = token => void signIn(token.trim()).then(() => dialog.close(), failure =>
    askForToken(failure instanceof ApiError && failure.status !== 401 ? failure.message : "That is not its token."));
  open("This node needs a token", form(submit,
    element("p", {}, "Whoever runs the cluster has it. It is kept only while this tab is open."),
    field("API token", element("input", {
      type: "password", name: "text", required: true, autofocus: true, autocomplete: "off", pattern: "\\s*[!-~]+\\s*",
    })),
    element("p", { class: "fault", role: "alert" }, fault),
    element("button", { class: "main" }, "Connect")));
}

export function askForCells() {
  open("Paste cells", form(text => closing(() => { openText(text); })(),
    element("p", {}, "Copy the columns x and y from a spreadsheet, and angle for poses. Headings may come with them."),
    element("textarea", { name: "text", rows: 10, required: true, autofocus: true, "aria-label": "Cells" }),
    element("button", { class: "main" }, "Read them")));
}

export function showExamples() {
  open("Examples", element("div", { class: "examples" }, EXAMPLES.map(example => {
    const places = placesOf(example);
    const box = boxOf(places) ?? { left: 0, bottom: 0, right: 1, top: 1 };
    const [[x, y], scale] = [middle(box), 76 / diagonal(box)];
    const points = places.map(place => `${(place[0] - x) * scale} ${(y - place[1]) * scale}`);
    const d = example.match ? `M${points.join("L")}${closes(places) ? "Z" : ""}` : `M${points.join("h0M")}h0`;
    return element("button", { type: "button", onclick: closing(() => openExample(example)) },
      element("svg", { viewBox: "-44 -42 88 84", class: example.match, "aria-hidden": "true" }, element("path", { d })),
      element("strong", {}, example.name), element("span", {}, `${example.description}`));
  })));
}

/** @type {(shown?: RunStatus[], after?: string | null) => Promise<void>} */
export const showRuns = (shown = [], after = null) => attempt("Listing the runs", async () => {
  const page = await api.runs(after);
  listRuns([...shown, ...page.runs], page.next, null);
});

/** @type {(runs: RunStatus[], next: string | null, doomed: string | null) => void} Deleting takes a second press. */
function listRuns(runs, next, doomed) {
  /** @type {(runId: string) => Promise<void>} */
  const remove = runId => attempt("Deleting", async () => {
    await api.remove(runId);
    listRuns(runs.filter(run => run.runId !== runId), next, null);
  });
  open("Earlier runs",
    runs.length === 0 && element("p", {}, "There are none yet. Every search is kept here."),
    element("ul", { class: "runs" }, runs.map(({ runId, name, state: standing, submitted }) => element("li", {},
      element("button", { type: "button", class: "plain run", onclick: closing(() => reopen(runId)) },
        element("strong", {}, name),
        element("span", {}, `${new Date(submitted).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}`
          + ` · ${standing}`)),
      doomed === runId ? button("Delete for good", () => remove(runId), { class: "danger" })
        : iconButton("close", `Delete ${name}`, () => listRuns(runs, next, runId))))),
    next !== null && button("Show older runs", () => showRuns(runs, next)));
}
