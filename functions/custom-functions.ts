/** The functions bundle: starts the session, and ties each entry of the catalogue to Excel. */
import { browserRuntime } from "../src/runtime/browser";
import { FUNCTIONS } from "./catalogue";
import { Calculator } from "./host/calculator";
import { worksheetFunction } from "./host/excel-call";
import { Outbox } from "./host/outbox";
import { publishSession } from "./session";
import { WorkbookSettings } from "./workbook-settings";

const settings = new WorkbookSettings(async () => {
  await Office.onReady();
  return Office.context.document.settings;
});
const outbox = new Outbox();
const calculator = new Calculator(settings, browserRuntime(), () =>
  String(Office.context.platform) === "OfficeOnline" ? outbox : undefined,
);
publishSession(calculator);

// At once, as the script loads: a function that is associated later gives #VALUE!.
for (const entry of FUNCTIONS)
  CustomFunctions.associate(entry.name, worksheetFunction(calculator, entry));
