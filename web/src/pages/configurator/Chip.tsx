import { Icon } from "../../ui/Icon";
import { capitalised } from "../../ui/text";
import { type Controls, isSelected, LOOK_TEXTS } from "./controls";

interface Props {
  option: string;
  name: string;
  description?: string;
  isDefault: boolean;
  rejectable: boolean;
  controls: Controls;
}

export function Chip({ option, name, description, isDefault, rejectable, controls }: Props) {
  const label = description ?? name;
  const look = controls.lookOf(option);
  const selected = isSelected(look);
  const isAlternative = look === "unavailable" && controls.hasChosenRival(option);
  const showsDefault = isDefault && look === "available";
  const state = isAlternative ? "Take this one instead" : capitalised(LOOK_TEXTS[look]);
  return (
    <span class="option">
      <button
        class={`chip ${look} ${isAlternative ? "alternative" : ""}`}
        aria-label={`${label}, ${showsDefault ? "default, " : ""}${LOOK_TEXTS[look]}`}
        aria-pressed={selected}
        title={description ? `${name}: ${state}` : state}
        onClick={() => controls.press(option)}
        onKeyDown={(event) => {
          if (event.key === "-") controls.reject(option);
          if (event.key === "?") controls.explain(option);
        }}
      >
        {selected && <Icon name="check" />}
        {look === "rejected" && <Icon name="ban" />}
        {label}
        {showsDefault && <small> default</small>}
      </button>
      {rejectable && look === "available" && (
        <button
          class="rule-out"
          aria-label={`Rule out ${label}`}
          title="Rule it out"
          onClick={() => controls.reject(option)}
        >
          <Icon name="ban" />
        </button>
      )}
    </span>
  );
}
