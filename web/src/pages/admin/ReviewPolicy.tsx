import { useState } from "preact/hooks";
import { write } from "../../api/calls";
import type { Policy } from "../../api/repository";
import { Checkbox, TextField } from "../../ui/fields";
import { Card } from "../../ui/layout";
import { type Closable, WriteButton, WriteDialog } from "../../writing/WriteDialog";

function ReviewDialog({ policy, onClose }: { policy: Policy } & Closable) {
  const [reviewers, setReviewers] = useState(policy.reviewers.join(", "));
  const [required, setRequired] = useState(policy.changes === "required");
  const call = write.policy({
    reviewers: reviewers.trim() || "none",
    changes: required ? "required" : "optional",
  });
  return (
    <WriteDialog title="Review of changes" verb="Adopt" call={call} undated onClose={onClose}>
      <TextField
        label="Parties that must approve"
        placeholder="quality, safety"
        value={reviewers}
        onChange={setReviewers}
      />
      <Checkbox
        label="Types are written only through changes"
        value={required}
        onChange={setRequired}
      />
    </WriteDialog>
  );
}

export function ReviewPolicy({ policy }: { policy: Policy }) {
  const tools = (
    <WriteButton label="Set the review…" needs="administrator">
      {(close) => <ReviewDialog policy={policy} onClose={close} />}
    </WriteButton>
  );
  return (
    <Card title="Review of changes" tools={tools}>
      <dl>
        <dt>Must approve</dt>
        <dd>{policy.reviewers.join(", ") || "nobody"}</dd>
        <dt>Types are written</dt>
        <dd>
          {policy.changes === "required" ? "only through changes" : "directly, or through changes"}
        </dd>
      </dl>
    </Card>
  );
}
