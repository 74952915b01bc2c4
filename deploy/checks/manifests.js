// Checks manifests against the Kubernetes schemas: kubectl kustomize k8s | node deploy/checks/manifests.js
import { text } from "node:stream/consumers";
import { parseAllDocuments } from "yaml";
import { conclude, faultsIn } from "./conformance.js";

/** @param {string} apiVersion */
const packageOf = (apiVersion) =>
  apiVersion.startsWith("monitoring.coreos.com/") ? "@kubernetes-models/prometheus-operator" : "kubernetes-models";

/** @type {{ apiVersion: string, kind: string, metadata?: { name?: string } }[]} */
const objects = parseAllDocuments(await text(process.stdin)).map((document) => document.toJS());
const claims = objects.map((value) => ({
  place: `${value.kind} ${value.metadata?.name}`,
  module: `${packageOf(value.apiVersion)}/${value.apiVersion}/${value.kind}`,
  type: `I${value.kind}`,
  value,
}));

const faults = faultsIn(claims);
for (const { place, module, value } of claims) {
  try {
    new (await import(module))[value.kind](value).validate();
  } catch (fault) {
    faults.push(`${place}: ${fault instanceof Error ? fault.message : fault}`);
  }
}

conclude(objects.length > 0 ? faults : ["There are no manifests on standard input."], `${objects.length} objects`);
