// Checks dashboards against Grafana's published schema: node deploy/checks/dashboards.js FILE...
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { conclude, faultsIn } from "./conformance.js";

const TYPES = join(import.meta.dirname, "../../node_modules/@grafana/schema/dist/types/raw").replaceAll("\\", "/");

/**
 * The dashboard's own schema leaves a panel's options open, so each kind of panel is checked against its own.
 * @type {Record<string, string>}
 */
const PANELS = {
  stat: `${TYPES}/composable/stat/panelcfg/x/StatPanelCfg_types.gen`,
  timeseries: `${TYPES}/composable/timeseries/panelcfg/x/TimeSeriesPanelCfg_types.gen`,
};

/** @typedef {{ type: string, title: string, options: unknown, fieldConfig: { defaults: { custom?: object } } }} Panel */

const files = process.argv.slice(2);
const claims = files.flatMap((file) => {
  /** @type {{ panels: Panel[] }} */
  const dashboard = JSON.parse(readFileSync(file, "utf8"));
  const panels = dashboard.panels.flatMap(({ type, title, options, fieldConfig: { defaults: { custom } } }) => {
    const panel = { place: `${file}, panel "${title}"`, module: PANELS[type] ?? type };
    const fields = custom ? [{ ...panel, type: "FieldConfig", value: custom }] : [];
    return [{ ...panel, type: "Options", value: options }, ...fields];
  });
  return [{ place: file, module: `${TYPES}/dashboard/x/dashboard_types.gen`, type: "Dashboard", value: dashboard }, ...panels];
});

conclude(faultsIn(claims), `${files.length} dashboards`);
