import type { ComponentChildren } from "preact";
import { read, write } from "../../api/calls";
import type { Description, ModelElement } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { objectLink, when } from "../../app/location";
import { exactly, period, shown } from "../../time/instants";
import { Card, Table } from "../../ui/layout";
import { CommitLink, ObjectLink, ObjectLinks } from "../../ui/objects";
import { Loaded, Notes, Notice } from "../../ui/states";
import { WriteButton, WriteDialog } from "../../writing/WriteDialog";
import { IsATree } from "../browse/IsATree";
import { Delivery } from "../configurator/Delivery";
import { AddElement, RemoveElement } from "../editing/AddElement";
import { Documents } from "./Documents";
import { Lines } from "./Lines";
import { Migrate } from "./Migrate";
import type { TabProps } from "../tab";
import { Origin, Values } from "./Values";
import { Verdict } from "./Verdict";

interface ElementsProps {
  title: string;
  of: Description;
  elements: ModelElement[];
  /** Buttons that add some. With them, the card shows even while it is empty. */
  tools?: ComponentChildren;
}

function Elements({ title, of, elements, tools }: ElementsProps) {
  if (elements.length === 0) return tools ? <Card title={title} tools={tools} /> : null;
  return (
    <Card title={title} tools={tools}>
      <Table columns={["As stated", "From", ""]} items={elements} first={25}>
        {(element) => (
          <tr key={`${element.path} ${element.origin} ${element.name ?? element.source}`}>
            <td>
              {element.path && <span class="tag">{element.path}</span>}{" "}
              <code>
                {element.source.slice(0, 600)}
                {element.source.length > 600 && "…"}
              </code>
            </td>
            <td class="nowrap">
              <Origin name={element.origin} own={element.own} />
            </td>
            <td class="actions">
              {element.own && !element.path && <RemoveElement object={of} element={element} />}
            </td>
          </tr>
        )}
      </Table>
    </Card>
  );
}

function Facts({ object }: { object: Description }) {
  const { basis, fitted_in: fitted, ancestors, mixins, labels } = object;
  const retire = (
    <WriteButton label="Retire…" class="quiet">
      {(close) => (
        <WriteDialog
          title={`Retire ${object.name}`}
          verb="Retire"
          toTypes={object.role === "type"}
          call={write.retire(object.name)}
          mustPreview
          onClose={close}
        >
          <p>It stops being effective on this date. Its history stays.</p>
        </WriteDialog>
      )}
    </WriteButton>
  );
  return (
    <Card title="This version" tools={retire}>
      <dl>
        <dt>Effective</dt>
        <dd>{period(object.from, object.until)}</dd>
        <dt>Recorded</dt>
        <dd>
          <CommitLink commit={object.commit} /> by {object.author}, {shown(object.recorded)}
        </dd>
        {object.message && (
          <>
            <dt>Reason</dt>
            <dd>{object.message}</dd>
          </>
        )}
        {object.former_names.length > 0 && (
          <>
            <dt>Formerly</dt>
            <dd>{object.former_names.join(", ")}</dd>
          </>
        )}
        {labels.length > 0 && (
          <>
            <dt>Labels</dt>
            <dd>{labels.join(", ")}</dd>
          </>
        )}
        {ancestors.length > 0 && (
          <>
            <dt>Ancestors</dt>
            <dd>
              <ObjectLinks names={ancestors.map((each) => each.name)} most={20} />
            </dd>
          </>
        )}
        {mixins.length > 0 && (
          <>
            <dt>Mixins</dt>
            <dd>
              <ObjectLinks names={mixins} most={20} />
            </dd>
          </>
        )}
        {basis && (
          <>
            <dt>Basis</dt>
            <dd>
              <a
                href={objectLink(object.instance_of ?? object.parent ?? object.name, "", {
                  at: exactly(basis.at),
                  known: basis.known,
                })}
              >
                The design of {shown(basis.at)}, as known at {basis.known}
              </a>
            </dd>
          </>
        )}
        {fitted && (
          <>
            <dt>Fitted in</dt>
            <dd>
              <ObjectLink name={fitted.unit} tab="unit" /> as {fitted.path}
            </dd>
          </>
        )}
      </dl>
      {!fitted && <Migrate object={object} />}
    </Card>
  );
}

export function OverviewTab({ record }: TabProps) {
  const description = useAnswer(read.show(record.name, when()));
  return (
    <Loaded from={description}>
      {(object, { notes }) => (
        <div class="columns aside-right">
          <div class="stack">
            <Notes notes={notes} tone="warn" />
            {object.successor && (
              <Notice tone="warn">
                Replaced by <ObjectLink name={object.successor} />
                {object.successor_in.length > 0 && (
                  <>
                    {" "}
                    in <ObjectLinks names={object.successor_in} />
                  </>
                )}
              </Notice>
            )}
            {object.lines.length > 0 && <Lines object={object} />}
            <Values object={object} />
            {object.lines.length === 0 && <Lines object={object} />}
            {object.role === "type" && (
              <Elements
                title="Attributes and components"
                of={object}
                elements={[...object.attributes, ...object.parts].filter(({ path }) => !path)}
                tools={
                  <>
                    <AddElement object={object} kind="attribute" />
                    <AddElement object={object} kind="component" />
                  </>
                }
              />
            )}
            <Elements
              title="Rules"
              of={object}
              elements={[...object.rules, ...object.tables]}
              tools={object.role !== "individual" && <AddElement object={object} kind="rule" />}
            />
            <Elements
              of={object}
              title="Options and relationships"
              elements={[...object.classifications, ...object.groups, ...object.relationships]}
            />
            <Elements
              of={object}
              title="Formulas and procedures"
              elements={[...object.definitions, ...object.procedures]}
            />
          </div>
          <div class="stack">
            {object.role !== "type" && <Verdict name={object.name} />}
            {object.role === "configuration" && <Delivery order={object} />}
            <Documents owner={object} />
            <Facts object={object} />
            {object.role !== "individual" && (
              <Card title="Under it">
                <IsATree parent={object.name} />
              </Card>
            )}
          </div>
        </div>
      )}
    </Loaded>
  );
}
