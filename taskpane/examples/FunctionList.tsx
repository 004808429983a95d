import { Accordion, SearchBox, makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, useState } from "react";
import { signatureOf, type FunctionEntry } from "../../functions/catalogue";
import { Copyable } from "../shared/Copyable";
import { Heading, Hint, Section } from "../shared/layout";
import { plural } from "../shared/text";
import { searchFunctions } from "./search";

const useStyles = makeStyles({
  search: { maxWidth: "none" },
  signature: { fontFamily: tokens.fontFamilyMonospace, fontSize: tokens.fontSizeBase200 },
  parameters: {
    margin: 0,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    "& dt": { fontWeight: tokens.fontWeightSemibold },
    "& dd": { margin: "0 0 4px", color: tokens.colorNeutralForeground3 },
  },
});

export function FunctionList() {
  const styles = useStyles();
  const [query, setQuery] = useState("");
  const found = searchFunctions(query);
  return (
    <>
      <Heading>Functions</Heading>
      <SearchBox
        className={styles.search}
        aria-label="Search the functions"
        placeholder="Search: barrier, Heston, dimension…"
        value={query}
        onChange={(_, { value }) => setQuery(value)}
      />
      <div role="status">
        <Hint>{found.length > 0 ? plural(found.length, "function") : "No function matches."}</Hint>
      </div>
      <Accordion multiple collapsible>
        {found.map((entry) => (
          <Section key={entry.name} title={`QMC.${entry.name}`} note={entry.description}>
            <Details entry={entry} />
          </Section>
        ))}
      </Accordion>
    </>
  );
}

function Details({ entry }: { entry: FunctionEntry }) {
  const styles = useStyles();
  return (
    <>
      <div className={styles.signature}>{signatureOf(entry)}</div>
      {entry.parameters.length > 0 && (
        <dl className={styles.parameters}>
          {entry.parameters.map(({ name, help }) => (
            <Fragment key={name}>
              <dt>{name}</dt>
              <dd>{help}</dd>
            </Fragment>
          ))}
        </dl>
      )}
      <Copyable text={entry.example} label="Copy the example" />
    </>
  );
}
