// The operations that the pages use, each with the type of its answer.

import type { DocumentRecord, NewToken, Token } from "./answers";
import { type Arguments, type Call, toPairs } from "./client";
import type { Descriptions, Refusal, Spares, Standing } from "./configuring";
import type * as objects from "./objects";
import type * as repository from "./repository";

type Method = Call<unknown>["method"];

function route<T>(method: Method, path: string) {
  return (given: Arguments = {}): Call<T> => ({ method, path, pairs: toPairs(given) });
}

/** The name goes in an argument, since a browser would resolve one such as `..` in a path. */
function objectRoute<T>(method: Method, ending: string) {
  return (name: string, given: Arguments = {}): Call<T> =>
    route<T>(method, `/objects/-${ending}`)([["object", name], ...toPairs(given)]);
}

export const read = {
  session: route<repository.Session>("GET", "/session"),
  list: route<objects.ListedObject[]>("GET", "/objects"),
  timeline: route<objects.Timeline>("GET", "/timeline"),
  log: route<repository.Commit[]>("GET", "/log"),
  awaited: route<objects.WaitingOrder[]>("GET", "/awaited"),
  commit: route<repository.CommitDetail>("GET", "/log"),
  policy: route<repository.Policy>("GET", "/policy"),
  check: route<repository.Audit>("GET", "/check"),
  checkModels: route<repository.ModelAudit>("GET", "/check/models"),
  show: objectRoute<objects.Description>("GET", ""),
  source: objectRoute<objects.Source>("GET", ""),
  history: objectRoute<objects.HistoryEntry[]>("GET", "/history"),
  deepHistory: objectRoute<objects.DeepHistoryEntry[]>("GET", "/history"),
  bom: objectRoute<objects.BomLine[]>("GET", "/bom"),
  totals: objectRoute<objects.PartTotal[]>("GET", "/bom"),
  whereUsed: objectRoute<objects.Holder[]>("GET", "/where-used"),
  diff: objectRoute<objects.Difference>("GET", "/diff"),
  validate: objectRoute<objects.Validation>("GET", "/validation"),
  configure: objectRoute<Standing | Refusal>("GET", "/configure"),
  descriptions: objectRoute<Descriptions>("GET", "/descriptions"),
  campaigns: route<objects.CampaignSummary[]>("GET", "/campaigns"),
  campaign: route<objects.Campaign>("GET", "/campaigns/-"),
  spares: objectRoute<Spares>("GET", "/spares"),
  documents: objectRoute<DocumentRecord[]>("GET", "/documents"),
  dossier: objectRoute<never>("GET", "/dossier"),
  export: objectRoute<never>("GET", "/export"),
  tokens: route<Token[]>("GET", "/tokens"),
};

export const write = {
  addToken: route<NewToken>("POST", "/tokens"),
  revokeToken: (id: string) => route<Token[]>("DELETE", `/tokens/${encodeURIComponent(id)}`)(),
  attach: objectRoute<repository.Impact>("POST", "/attach"),
  detach: objectRoute<repository.Impact>("POST", "/detach"),
  signIn: route<repository.Session>("POST", "/session"),
  signOut: route<object>("DELETE", "/session"),
  policy: route<repository.Impact>("POST", "/policy"),
  import: route<repository.ImportImpact>("POST", "/import"),
  revert: (commit: string) =>
    route<repository.Impact>("POST", `/commits/${encodeURIComponent(commit)}/revert`)(),
  apply: route<repository.Impact>("POST", "/apply"),
  new: route<repository.Impact>("POST", "/objects"),
  clone: objectRoute<repository.Impact>("POST", "/clone"),
  move: objectRoute<repository.Impact>("POST", "/move"),
  rename: objectRoute<repository.Impact>("POST", "/rename"),
  replace: objectRoute<repository.Impact>("POST", "/replace"),
  edit: objectRoute<repository.Impact>("POST", "/edit"),
  retire: objectRoute<repository.Impact>("POST", "/retire"),
  save: objectRoute<repository.Impact & Partial<Refusal>>("POST", "/configure"),
  approve: objectRoute<repository.Impact>("POST", "/approve"),
  instantiate: objectRoute<repository.Impact>("POST", "/instantiate"),
  service: objectRoute<repository.Impact>("POST", "/service"),
  openCampaign: route<repository.Impact>("POST", "/campaigns"),
  exempt: route<repository.Impact>("POST", "/campaigns/-/exempt"),
  migrate: objectRoute<objects.Migration>("POST", "/migrate"),
  options: objectRoute<repository.OptionsImpact>("POST", "/options"),
};
