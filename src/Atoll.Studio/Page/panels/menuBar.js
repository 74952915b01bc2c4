/** @import { Child } from "../services/elements.js" */
import { isLinkage } from "../model/jobs.js";
import { byId, element, render } from "../services/elements.js";
import { openFiles, openText, startAfresh } from "../state/opening.js";
import { state, update, watch } from "../state/store.js";
import { button, iconButton } from "./controls.js";
import { askForCells, askForToken, showExamples, showRuns } from "./dialogs.js";

export function startMenuBar() {
  const chooser = /** @type {HTMLInputElement} */ (byId("chooser"));
  chooser.addEventListener("change", () => openFiles([...chooser.files ?? []]).then(() => { chooser.value = ""; }));
  render(byId("menu"), [
    button("New", startAfresh, { class: "plain" }),
    button("Open", () => chooser.click(), { class: "plain", title: "A table, a drawing, a job or a picture" }),
    button("Paste", askForCells, { class: "plain" }),
    button("Examples", showExamples, { class: "plain" }),
    button("Runs", () => showRuns(), { class: "plain" }),
    iconButton("theme", "Switch between light and dark", switchTheme),
  ]);
  watch(() => [state.theme], () => { document.documentElement.dataset.theme = state.theme; });
  watch(() => [state.work.job.name], () => { document.title = `${state.work.job.name ?? "Untitled"} · Atoll studio`; });
  watch(() => [state.notice, state.outage, state.busy, state.needsToken], () => render(byId("notices"), notices()));
  watch(() => [state.work, state.movement, state.stroke, state.cursor, state.tool], () =>
    render(byId("welcome"), welcome()));
  takeDropsAndPastes();
}

/** @type {() => Child[]} */
function welcome() {
  const { work: { job, design, picture }, stroke, cursor, tool } = state;
  if (!isLinkage(job) && !job.targets?.length && !state.movement?.motion)
    return [element("p", {}, design ? "This design has nothing to draw" : "Press Search to solve this job")];
  return tool !== "curve" || stroke || cursor || design || picture || job.targets?.length !== 0 ? [] : [
    element("p", {}, "Draw the path that you want"), button("Or start from an example", showExamples),
  ];
}

function switchTheme() {
  const usual = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  update({ theme: state.theme !== "system" && state.theme !== usual ? "system" : usual === "dark" ? "light" : "dark" });
}

/** @type {() => Child[]} */
const notices = () => [
  state.needsToken && element("div", { class: "notice warn" },
    element("p", {}, "This node needs a token."), button("Give it", () => askForToken())),
  state.outage && element("div", { class: "notice warn" },
    element("p", {}, `${state.outage} Your work is kept, and the page will carry on by itself.`)),
  state.busy && element("div", { class: "notice" }, element("p", {}, `${state.busy}…`)),
  state.notice && element("div", { class: `notice ${state.notice.tone}` },
    element("div", { tabindex: 0 }, state.notice.lines.map(line => element("p", {}, line))),
    iconButton("close", "Dismiss", () => update({ notice: null }))),
];

function takeDropsAndPastes() {
  const { classList } = document.body;
  addEventListener("dragover", event => {
    event.preventDefault();
    classList.add("dropping");
  });
  addEventListener("dragleave", event => classList.toggle("dropping", event.relatedTarget !== null));
  addEventListener("drop", event => {
    classList.remove("dropping");
    if (!event.dataTransfer?.files.length && isTyping(event)) return;
    event.preventDefault();
    if (event.dataTransfer?.files.length) openFiles([...event.dataTransfer.files]);
  });

  // A spreadsheet offers a picture of its cells beside their text.
  addEventListener("paste", event => {
    const [text, files] = [event.clipboardData?.getData("text/plain"), [...event.clipboardData?.files ?? []]];
    if (isTyping(event)) return;
    if (text?.includes("\n")) openText(text);
    else if (files.length > 0) openFiles(files);
  });
}

/** @type {(event: Event) => boolean} */
const isTyping = ({ target }) => target instanceof Element && target.closest("input, textarea, dialog") !== null;
