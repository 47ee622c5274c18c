import { useEffect, useState } from "preact/hooks";
import { write } from "../../api/calls";
import { useTitle } from "../../app/context";
import { linkHere, navigate, parameter } from "../../app/location";
import { TextField } from "../../ui/fields";
import { PageHeading } from "../../ui/layout";
import { NameField } from "../../ui/NameField";
import { Empty } from "../../ui/states";
import { type Closable, WriteButton, WriteDialog } from "../../writing/WriteDialog";
import { Holders } from "../structure/Holders";
import { CampaignPage } from "./CampaignPage";
import { campaignLink, Campaigns } from "./Campaigns";

type Question = Record<"part" | "lot" | "serials" | "where", string>;

function OpenCampaign({ question, onClose }: Closable & { question: Question }) {
  const [typed, setTyped] = useState("");
  const name = typed.trim();
  return (
    <WriteDialog
      title={`Open a campaign for ${question.part}`}
      verb="Open"
      call={name ? write.openCampaign({ name, ...question }) : null}
      onCommitted={() => navigate(campaignLink(name))}
      onClose={onClose}
    >
      <p>
        It keeps the units that this recall finds on the date below, and follows the work on them.
      </p>
      <TextField
        label="Name"
        placeholder="SB-1"
        required
        autofocus
        value={typed}
        onChange={setTyped}
      />
    </WriteDialog>
  );
}

function Recall() {
  const [part, lot, serials, where] = ["part", "lot", "serials", "where"].map(parameter) as [
    string,
    string,
    string,
    string,
  ];
  const [typed, setTyped] = useState<Question>({ part, lot, serials, where });
  useEffect(() => setTyped({ part, lot, serials, where }), [part, lot, serials, where]);
  useTitle(part ? `Recall of ${part}` : "Recall");
  const field = (key: keyof Question) => ({
    value: typed[key],
    onChange: (text: string) => setTyped({ ...typed, [key]: text }),
  });

  function search(event: Event) {
    event.preventDefault();
    const trimmed = Object.entries(typed).map(([key, text]) => [key, text.trim()] as const);
    navigate(linkHere({ ...Object.fromEntries(trimmed), offset: "" }));
  }

  return (
    <>
      <PageHeading title="Recall">
        Find the delivered units that hold a part, at any depth.
      </PageHeading>
      <div class="stack">
        <form class="card padded row fields" onSubmit={search}>
          <NameField label="Part, family or serial number" required autofocus {...field("part")} />
          <TextField label="Lot" placeholder="Any" {...field("lot")} />
          <TextField label="Serials" placeholder="Any, or first..last" {...field("serials")} />
          <TextField label="Condition" placeholder='Any, or batch == "B7"' {...field("where")} />
          <button class="primary">Find units</button>
        </form>
        {part ? (
          <Holders part={part} units narrowing={{ lot, serials, where }}>
            <WriteButton label="Open a campaign…">
              {(close) => <OpenCampaign question={{ part, lot, serials, where }} onClose={close} />}
            </WriteButton>
          </Holders>
        ) : (
          <Empty title="Which part is in question?">
            A family also finds its subtypes. Add @ and a number for one version of a part, as in
            Motor@3.
          </Empty>
        )}
        <Campaigns />
      </div>
    </>
  );
}

export function RecallPage() {
  const campaign = parameter("campaign");
  return campaign ? <CampaignPage name={campaign} /> : <Recall />;
}
