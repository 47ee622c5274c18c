// Options and groups go from place to place by dragging, or by a key.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Icon } from "../../ui/Icon";

const MEDIA_TYPE = "application/x-protean-option";

export type Place = "included" | "required" | "optional" | "left" | "right";

/** The key that sends an option to each place. */
export const KEYS: Record<Place, string> = {
  included: "1",
  required: "2",
  optional: "3",
  left: "4",
  right: "5",
};

export function placeOfKey(key: string): Place | undefined {
  return (Object.keys(KEYS) as Place[]).find((place) => KEYS[place] === key);
}

export function draggable(name: string) {
  return {
    draggable: true,
    onDragStart: (event: DragEvent) => event.dataTransfer?.setData(MEDIA_TYPE, name),
  };
}

interface ZoneProps {
  place: Place;
  title: string;
  hint: string;
  /** The option that is picked in the catalogue, for those who do not drag. */
  picked?: string;
  onDrop: (name: string, place: Place) => void;
  children: ComponentChildren;
}

export function DropZone({ place, title, hint, picked, onDrop, children }: ZoneProps) {
  const [over, setOver] = useState(false);
  return (
    <section
      class={over ? "drop-zone over" : "drop-zone"}
      aria-label={title}
      onDragOver={(event) => {
        if (!event.dataTransfer?.types.includes(MEDIA_TYPE)) return;
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        const name = event.dataTransfer?.getData(MEDIA_TYPE);
        if (name) onDrop(name, place);
      }}
    >
      <header class="row tight">
        <h3 class="grow">{title}</h3>
        <kbd>{KEYS[place]}</kbd>
      </header>
      <small class="muted">{hint}</small>
      <ul class="row tight">{children}</ul>
      {picked && (
        <button class="quiet start" onClick={() => onDrop(picked, place)}>
          <Icon name="plus" /> <span class="clipped">Put {picked} here</span>
        </button>
      )}
    </section>
  );
}

interface ItemProps {
  name: string;
  note?: string;
  isNew?: boolean;
  onRemove?: () => void;
}

export function ZoneItem({ name, note, isNew, onRemove }: ItemProps) {
  return (
    <li class={isNew ? "chip implied" : "chip"} {...draggable(name)}>
      {name}
      {note && <small>{note}</small>}
      {onRemove && (
        <button class="plain" aria-label={`Take ${name} out`} onClick={onRemove}>
          <Icon name="close" />
        </button>
      )}
    </li>
  );
}
