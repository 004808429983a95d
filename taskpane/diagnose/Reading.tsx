import { Link, makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, useState } from "react";
import type { Cell } from "../../functions/invoke";
import { SCRIPT_LINE } from "../../functions/results/script";
import { Facts, Heading, Notice } from "../shared/layout";

/** A year's fixings would push the price far out of sight. */
const LONGEST_FACT = 140;
const LONGEST_SCRIPT = 600;

const useStyles = makeStyles({
  script: {
    gridColumn: "1 / -1",
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
  },
});

function Fact({
  label,
  text,
  longest = LONGEST_FACT,
}: {
  label: string;
  text: string;
  longest?: number;
}) {
  const [whole, setWhole] = useState(false);
  if (text.length <= longest) return text;
  const action = whole ? "Show less" : "Show all";
  // Cut between words, so that no number is shown in part.
  const start = text.slice(0, longest).replace(/\S*$/, "");
  return (
    <>
      {whole ? text : `${start}…`}{" "}
      <Link inline aria-label={`${action} of ${label}`} onClick={() => setWhole(!whole)}>
        {action}
      </Link>
    </>
  );
}

export function Warnings({ warnings }: { warnings: readonly string[] }) {
  return [...new Set(warnings)].map((warning) => (
    <Notice key={warning} intent="warning">
      {warning}
    </Notice>
  ));
}

/** The trade as the add-in read it from the cells, and what is doubtful about it. */
export function Reading(props: { rows: readonly Cell[][]; warnings: readonly string[] }) {
  const styles = useStyles();
  const rows = props.rows.map((row) => row.map(String));
  const isLine = ([label]: string[]) => label.startsWith(SCRIPT_LINE);
  const script = rows
    .filter(isLine)
    .map(([label, text]) => `${label.slice(SCRIPT_LINE.length)}: ${text}`);
  return (
    <>
      <Warnings warnings={props.warnings} />
      {props.rows.length > 0 && (
        <>
          <Heading>The trade as it was read</Heading>
          <Facts>
            {rows
              .filter((row) => !isLine(row))
              .map(([label, text]) => (
                <Fragment key={label}>
                  <dt>{label}</dt>
                  <dd>
                    {/* Each asset, or each pair of them, has a line. */}
                    <Fact label={label} text={text.replaceAll("; ", "\n")} />
                  </dd>
                  {label === "script" && (
                    <dd className={styles.script}>
                      <Fact label={label} text={script.join("\n")} longest={LONGEST_SCRIPT} />
                    </dd>
                  )}
                </Fragment>
              ))}
          </Facts>
        </>
      )}
    </>
  );
}
