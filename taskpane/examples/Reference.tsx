/** An item of an accordion for each function, option and idea. */
import { makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, type ReactNode } from "react";
import { signatureOf, type FunctionEntry } from "../../functions/catalogue";
import { listed } from "../../functions/cells/text";
import { Copyable } from "../shared/Copyable";
import { Figures } from "../shared/figures";
import { Hint, Section } from "../shared/layout";
import type { Idea } from "./search/idea";
import { type ListedOption, METHOD_LIST, optionsOf } from "./search/options";
import { MORE, WORKED, type Worked } from "./worked";

const small = { fontSize: tokens.fontSizeBase200, lineHeight: tokens.lineHeightBase200 };

const useStyles = makeStyles({
  signature: { fontFamily: tokens.fontFamilyMonospace, fontSize: tokens.fontSizeBase200 },
  heading: {
    ...small,
    margin: "0 0 -6px",
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  terms: {
    ...small,
    margin: 0,
    "& dt": { fontFamily: tokens.fontFamilyMonospace, fontWeight: tokens.fontWeightSemibold },
    "& dd": { margin: "0 0 4px", color: tokens.colorNeutralForeground3 },
  },
});

function Subheading({ children }: { children: ReactNode }) {
  return <h3 className={useStyles().heading}>{children}</h3>;
}

/** Nothing if there are no terms. */
function Terms({ heading, terms }: { heading: string; terms: readonly string[][] }) {
  const styles = useStyles();
  if (terms.length === 0) return null;
  return (
    <>
      <Subheading>{heading}</Subheading>
      <dl className={styles.terms}>
        {terms.map(([name, meaning]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{meaning}</dd>
          </Fragment>
        ))}
      </dl>
    </>
  );
}

function summaryOf({ help, choices, default: usual }: ListedOption): string {
  const words = choices ? ` It takes ${listed(choices.map(({ value }) => value))}.` : "";
  return help + words + (usual === "none" ? "" : ` The default is ${usual}.`);
}

function Result({ worked: { gives, reading } }: { worked: Worked }) {
  if (gives.flat().length === 1)
    return (
      <Hint>
        It gives <b>{gives[0][0]}</b>. {reading}
      </Hint>
    );
  return (
    <>
      <Figures caption="It spills a table that starts">
        <tbody>
          {gives
            .filter(([first]) => first !== MORE)
            .map(([first, ...others], row) => (
              <tr key={row}>
                <th scope="row">{first}</th>
                {others.map((cell, column) => (
                  <td key={column}>{cell}</td>
                ))}
              </tr>
            ))}
        </tbody>
      </Figures>
      <Hint>{reading}</Hint>
    </>
  );
}

export function FunctionItem({ entry }: { entry: FunctionEntry }) {
  const styles = useStyles();
  const { own, product, method } = optionsOf(entry);
  const worked = WORKED[entry.name];
  return (
    <Section title={`QMC.${entry.name}`} note={entry.description}>
      <div className={styles.signature}>{signatureOf(entry)}</div>
      <Terms heading="Arguments" terms={entry.parameters.map(({ name, help }) => [name, help])} />
      <Subheading>Example</Subheading>
      <Copyable text={entry.example} label="Copy the example">
        {worked && <Result worked={worked} />}
      </Copyable>
      <Terms heading="Options" terms={own.map((option) => [option.key, summaryOf(option)])} />
      {product && <Hint>It also takes the options of its product.</Hint>}
      {method && (
        <Hint>
          It takes the method options:{" "}
          {listed(
            METHOD_LIST.map(({ key }) => key),
            "and",
          )}
          . Search for one to read about it.
        </Hint>
      )}
    </Section>
  );
}

export function OptionItem({ option }: { option: ListedOption }) {
  const { key, help, aliases = [], choices = [], functions } = option;
  return (
    <Section title={`${key}=`} note={help}>
      <Terms heading="Values" terms={choices.map((choice) => [choice.value, choice.help])} />
      <Hint>
        The default is {option.default}.
        {aliases.length > 0 && ` It is also spelt ${listed(aliases)}.`}{" "}
        {functions
          ? `It is an option of ${listed(functions, "and")}.`
          : "It is a method option: name it in a formula, or set it for the workbook under Method."}
      </Hint>
    </Section>
  );
}

export function IdeaItem({ idea: { title, text, formula } }: { idea: Idea }) {
  return (
    <Section title={title}>
      <Hint>{text}</Hint>
      {formula && <Copyable text={formula} label="Copy the formula" />}
    </Section>
  );
}
