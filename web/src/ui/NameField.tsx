import { read } from "../api/calls";
import type { Role } from "../api/objects";
import { useAnswer } from "../api/useAnswer";
import { TextField, type TextProps } from "./fields";

/** A field for an object's name, which suggests those that contain what is typed. */
export function NameField({ among, ...field }: TextProps & { among?: Role }) {
  const call = read.list({ name: field.value.trim(), role: among, ever: true, limit: 20 });
  const found = useAnswer(call, { delay: 150 }).answer?.body ?? [];
  return <TextField {...field} suggestions={found.map((record) => record.name)} />;
}
