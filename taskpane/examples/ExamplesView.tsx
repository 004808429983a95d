import { Accordion, SearchBox, makeStyles } from "@fluentui/react-components";
import { Fragment, useState } from "react";
import { EXAMPLE_GROUPS } from ".";
import { FUNCTIONS } from "../../functions/catalogue";
import { Body, GroupHeading, Hint, List } from "../shared/layout";
import { plural } from "../shared/text";
import { Found } from "./Found";
import { FunctionItem } from "./Reference";
import { SheetItem } from "./SheetItem";
import { search } from "./search";

const useStyles = makeStyles({ search: { width: "100%", maxWidth: "none", marginBottom: "4px" } });

function statusOf(ranking?: ReturnType<typeof search>): string {
  if (!ranking)
    return "Example sheets have live formulas. Each goes on a new sheet, and overwrites nothing.";
  const { found, exact } = ranking;
  if (found.length === 0)
    return "Nothing matches. For a trade that has no name here, write a script for QMC.PAYOFF.";
  return exact
    ? plural(found.length, "result")
    : `No exact match. ${plural(found.length, "near result")}`;
}

function Contents() {
  return (
    <>
      {Object.entries(EXAMPLE_GROUPS).map(([heading, examples]) => (
        <Fragment key={heading}>
          <GroupHeading>{heading}</GroupHeading>
          <List aria-label={heading}>
            {examples.map((example) => (
              <SheetItem key={example.sheet} example={example} />
            ))}
          </List>
        </Fragment>
      ))}
      <GroupHeading>Functions</GroupHeading>
      <Accordion multiple collapsible>
        {FUNCTIONS.map((entry) => (
          <FunctionItem key={entry.name} entry={entry} />
        ))}
      </Accordion>
    </>
  );
}

export function ExamplesView() {
  const styles = useStyles();
  const [query, setQuery] = useState("");
  const ranking = query.trim() ? search(query) : undefined;
  return (
    <Body>
      <div>
        <SearchBox
          className={styles.search}
          aria-label="Search ideas, functions, options and examples"
          placeholder="Search: autocall, quanto, vega…"
          value={query}
          onChange={(_, { value }) => setQuery(value)}
        />
        <div role="status">
          <Hint>{statusOf(ranking)}</Hint>
        </div>
      </div>
      {ranking ? <Found key={query} topics={ranking.found} /> : <Contents />}
    </Body>
  );
}
