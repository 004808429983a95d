/** A surface laid out in cells, through the built add-in and its workers. */
import { lognormalPrice } from "../pricing/reference/closed-forms";
import { ssvi } from "../pricing/reference/surfaces";
import { fact, sees, showView } from "./pane-support";
import { describeInBrowser } from "./suite";

const [EXPIRIES, STRIKES] = [
  [0.25, 1],
  [80, 90, 100, 110],
];

describeInBrowser("QMC.VOLSURFACE in the playground", (open) => {
  test("prices on the quotes, calibrates to them, and shows them in Diagnose", async () => {
    const sheet = await open();
    const quotes = EXPIRIES.map((expiry) => STRIKES.map((strike) => ssvi(expiry, strike)));
    await sheet.write("B1", [STRIKES, ...quotes]);
    await sheet.write("A2", [["3M"], ["1Y"]]);
    await sheet.write("A5", [
      ["=QMC.VOLSURFACE(A2:A3,B1:E1,B2:E3)"],
      ["=QMC.EUROPEAN(100,90,0,A5,1)"],
      ['=QMC.CALIBRATE("HESTON",100,0,A5,"output=rmse")'],
      ['=QMC.BARRIER(100,90,0,A5,1,12,80,"points=512")'],
    ]);
    const call = { spot: 100, strike: 90, rate: 0, maturity: 1, fixings: 1, vol: ssvi(1, 90) };
    expect(await sheet.read("A6")).toBeCloseTo(lognormalPrice(call), 2);
    expect(await sheet.read("A7")).toBeLessThan(0.005);
    const knockOut = await sheet.read("A8");
    expect(knockOut).toBeLessThan(lognormalPrice(call));
    expect(knockOut).toBeGreaterThan(10);

    await sheet.select("A8");
    await showView(sheet, "Diagnose");
    await sees(sheet, /local vol/i);
    expect(Number.parseFloat(await fact(sheet, "Price"))).toBeCloseTo(knockOut, 1);

    // Vols in points get their mend.
    await sheet.write("C3", 23);
    await sheet.changed("A8", knockOut);
    expect(await sheet.message("A5")).toMatch(/23.*0\.23/);
  });
});
