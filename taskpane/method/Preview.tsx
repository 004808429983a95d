import { Field, Input, makeStyles } from "@fluentui/react-components";
import { useState } from "react";
import { parseCount } from "../../functions/cells/numbers";
import { LIMITS } from "../../src/api/limits";
import { DEFAULT_METHOD, type Method } from "../../src/api/method";
import { Hint } from "../shared/layout";
import { messageOf } from "../shared/text";
import { Coverage } from "./Coverage";
import { Scatter } from "./Scatter";

const useStyles = makeStyles({
  pair: { display: "grid", gridTemplateColumns: "1fr 1fr", gap: "8px", alignItems: "start" },
  input: { minWidth: 0 },
});

/** A field for a whole number from 1 up, and its value while it holds one. */
function useCount(label: string, initial: number, most: number, hint?: string) {
  const styles = useStyles();
  const [text, setText] = useState(String(initial));
  let value: number | undefined;
  let error: string | undefined;
  try {
    value = parseCount(label, text, { most });
  } catch (thrown) {
    error = messageOf(thrown);
  }
  const field = (
    <Field label={label} hint={hint} validationMessage={error}>
      <Input
        className={styles.input}
        value={text}
        inputMode="numeric"
        onChange={(_, data) => setText(data.value)}
        // These fields are no settings, so Enter here must not apply the form around them.
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
      />
    </Field>
  );
  return [value, field] as const;
}

/** What the settings in the form do to the inputs of a path. */
export function Preview({ settings }: { settings: Partial<Method> }) {
  const styles = useStyles();
  const [dimension, dimensionField] = useCount(
    "Inputs of a path",
    250,
    LIMITS.dimension,
    "For most trades, fixings × assets.",
  );
  const [across, acrossField] = useCount("Input across", 1, dimension ?? LIMITS.dimension);
  const [up, upField] = useCount("Input up", 2, dimension ?? LIMITS.dimension);
  return (
    <>
      {dimensionField}
      {dimension && <Coverage method={{ ...DEFAULT_METHOD, ...settings }} dimension={dimension} />}
      <div className={styles.pair}>
        {acrossField}
        {upField}
      </div>
      {dimension && across && up ? (
        <Scatter settings={settings} dimension={dimension} across={across} up={up} />
      ) : (
        <Hint>Choose two inputs to see their points.</Hint>
      )}
    </>
  );
}
