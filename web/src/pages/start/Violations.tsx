import { read } from "../../api/calls";
import { type Answer, type Call, keyOf, send } from "../../api/client";
import type { Audit } from "../../api/repository";
import { useAnswer } from "../../api/useAnswer";
import { useApp } from "../../app/context";
import { link, when } from "../../app/location";
import { Card, Table, Tag } from "../../ui/layout";
import { ObjectLink } from "../../ui/objects";
import { Prose } from "../../ui/Prose";
import { Loaded } from "../../ui/states";

/** The audit reads the whole history, so coming back to the start page does not repeat it. */
let kept: { key: string; answer: Answer<Audit> } | undefined;

export function Violations() {
  const { commit } = useApp().session;
  async function load(call: Call<Audit>, signal: AbortSignal) {
    const key = `${commit} ${keyOf(call)}`;
    if (kept?.key !== key) kept = { key, answer: await send(call, signal) };
    return kept.answer;
  }
  return (
    <Card title="Violations" tools={<a href={link("/admin")}>Policy and audit</a>}>
      <Loaded from={useAnswer(read.check(when()), { load })}>
        {({ violations, notices }) => {
          const findings = [
            ...violations.map(({ object, problem }) => ({
              object,
              text: problem,
              isViolation: true,
            })),
            ...notices.map(({ object, text }) => ({ object, text, isViolation: false })),
          ];
          if (findings.length === 0)
            return <p class="padded muted">The whole history obeys the policy.</p>;
          return (
            <Table columns={["Object", "Kind", "Finding"]} items={findings} first={6}>
              {({ object, text, isViolation }, index) => (
                <tr key={index}>
                  <td class="strong">
                    <ObjectLink name={object} />
                  </td>
                  <td>
                    {isViolation ? (
                      <Tag tone="bad">violation</Tag>
                    ) : (
                      <Tag tone="warn">worth a look</Tag>
                    )}
                  </td>
                  <td>
                    <Prose text={text} />
                  </td>
                </tr>
              )}
            </Table>
          );
        }}
      </Loaded>
    </Card>
  );
}
