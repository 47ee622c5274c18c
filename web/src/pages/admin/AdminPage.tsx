import { useTitle } from "../../app/context";
import { link } from "../../app/location";
import { PageHeading, Tabs } from "../../ui/layout";
import { NoSuchPage } from "../../ui/states";
import { CommitView } from "./CommitView";
import { LogTab } from "./LogTab";
import { ModelsTab } from "./ModelsTab";
import { PolicyTab } from "./PolicyTab";
import { TokensTab } from "./TokensTab";

const TABS = [
  { step: "", label: "Policy and audit", View: PolicyTab },
  { step: "models", label: "Model checks", View: ModelsTab },
  { step: "log", label: "Commit log", View: LogTab },
  { step: "tokens", label: "Tokens", View: TokensTab },
];

export function AdminPage({ tab, commit }: { tab: string; commit?: string }) {
  const current = TABS.find(({ step }) => step === tab);
  useTitle(commit ?? current?.label ?? "Administration");
  if (!current || (commit && !/^c\d+$/.test(commit))) return <NoSuchPage />;
  return (
    <>
      <PageHeading title="Administration" />
      <Tabs
        tabs={TABS.map(({ step, label }) => ({
          label,
          href: link(step ? `/admin/${step}` : "/admin"),
          current: step === tab,
        }))}
      />
      {commit ? <CommitView key={commit} commit={commit} /> : <current.View />}
    </>
  );
}
