/** Shows cells as Excel does, where Univer differs. Their values stay as they are. */
import {
  CellAlertManagerService,
  INTERCEPTOR_POINT,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import { InterceptorEffectEnum, type Univer, isDefaultFormat } from "@univerjs/presets";
import type { Calculator } from "./calculator";
import { BUSY } from "./executors";

const GENERAL_DIGITS = 11;
const PADDING = 6;
/** Of a digit in Arial, in pixels for each point of font size. */
const DIGIT_WIDTH = 0.742;
const DEFAULT_FONT_SIZE = 11;

/** Excel rounds a number to fit its column, where Univer would show 11.52… as 1.152E+01. */
function roundedToFit(value: number, characters: number): number {
  if (Math.abs(value) < 1e-4) return value;
  const wholeDigits = Math.floor(Math.log10(Math.abs(value))) + 1;
  for (let digits = GENERAL_DIGITS; digits >= Math.max(wholeDigits, 2); digits--) {
    const rounded = Number(value.toPrecision(digits));
    if (String(rounded).length <= characters) return rounded;
  }
  return value;
}

/** An error cell's pop-up gives the add-in's message, in place of Univer's "Error in value". */
export function explainErrors(univer: Univer, calculator: Calculator): void {
  const alerts = univer.__getInjector().get(CellAlertManagerService);
  const show = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    const { subUnitId: sheetId, row, col: column } = alert.location;
    const error = calculator.errorOf({ sheetId, row, column });
    show(error?.message ? { ...alert, title: error.code, message: error.message } : alert);
  };
}

export function displayLikeExcel(univer: Univer): void {
  const interceptors = univer.__getInjector().get(SheetInterceptorService);
  interceptors.intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    // After the interceptors that supply spilled values and apply number formats.
    priority: 0,
    displayOnly: true,
    effect: InterceptorEffectEnum.Value,
    handler(cell, { worksheet, workbook, col }, next) {
      if (cell?.v === BUSY) return next({ ...cell, v: "#BUSY!" });
      if (typeof cell?.v !== "number") return next(cell);
      const style = workbook.getStyles().getStyleByCell(cell);
      if (style?.n && !isDefaultFormat(style.n.pattern)) return next(cell);
      const digitWidth = DIGIT_WIDTH * (style?.fs ?? DEFAULT_FONT_SIZE);
      // Univer keeps one digit's room spare.
      const characters = (worksheet.getColumnWidth(col) - PADDING) / digitWidth - 1;
      return next({ ...cell, v: roundedToFit(cell.v, characters) });
    },
  });
}
