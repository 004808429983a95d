/** What CALIBRATE can spill. */
import type { CalibrationResult, Request } from "../../src/plans/requests";
import { MODELS } from "../../src/models";
import { formatModel } from "../inputs/model-text";
import { asInCells } from "../inputs/surface/written";
import type { Rows } from "./spill";
import { picked } from "./tables";

function parametersOf(model: Request<"calibrate">["model"]): string[] {
  if (model === "surface") return [];
  return Object.entries(MODELS[model].fields).flatMap(([name, { optional }]) =>
    optional ? [] : name,
  );
}

export function calibrationOutputs(model: Request<"calibrate">["model"]): string[] {
  return ["model", ...parametersOf(model), "rmse", "worst", "fit", "table", "row", "warning"];
}

/** How the surface came: its text, and which way round its cells lay. */
interface Given {
  readonly text: string;
  readonly transposed: boolean;
}

export function calibrationRows(result: CalibrationResult, output: string, given: Given): Rows {
  const { vol, rmse, worst, fit, warnings } = result;
  if (output === "fit") return asInCells(given, fit);
  const table = [
    ...Object.entries(vol).filter(([name]) => parametersOf(vol.kind).includes(name)),
    ["rmse", rmse],
    ["worst", worst],
    ["model", vol.kind === "surface" ? given.text : formatModel(vol)],
    ["warning", warnings.join(" ")],
  ];
  return picked(table, output);
}
