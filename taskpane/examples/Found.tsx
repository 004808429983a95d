import { Accordion } from "@fluentui/react-components";
import { Fragment } from "react";
import { GroupHeading, List } from "../shared/layout";
import { FunctionItem, IdeaItem, OptionItem } from "./Reference";
import { SheetItem } from "./SheetItem";
import type { Topic } from "./search";

const HEADINGS: Record<Topic["kind"], string> = {
  idea: "Ideas",
  function: "Functions",
  option: "Options",
  example: "Example sheets",
};

function Item({ topic }: { topic: Topic }) {
  switch (topic.kind) {
    case "idea":
      return <IdeaItem idea={topic.idea} />;
    case "function":
      return <FunctionItem entry={topic.entry} />;
    case "option":
      return <OptionItem option={topic.option} />;
    case "example":
      return <SheetItem example={topic.example} />;
  }
}

/** A search's results by kind. The kind of the best comes first, and the best idea starts open. */
export function Found({ topics }: { topics: readonly Topic[] }) {
  const best = topics.find((topic) => topic.kind === "idea");
  return [...new Set(topics.map(({ kind }) => kind))].map((kind) => {
    const items = topics.flatMap((topic, place) =>
      topic.kind === kind ? <Item key={place} topic={topic} /> : [],
    );
    return (
      <Fragment key={kind}>
        <GroupHeading>{HEADINGS[kind]}</GroupHeading>
        {kind === "example" ? (
          <List>{items}</List>
        ) : (
          <Accordion multiple collapsible defaultOpenItems={best ? [best.idea.title] : []}>
            {items}
          </Accordion>
        )}
      </Fragment>
    );
  });
}
