import { asian, BLANKS, column, flipped, refusal, request, row } from "./sheet";

const three = { spot: row(100, 90, 80), vol: row(0.3, 0.2, 0.1) };
const two = { spot: row(100, 90) };
const CORR = [
  [1, 0.5, 0],
  [0.5, 1, -0.2],
  [0, -0.2, 1],
];

test("clean ranges become the trade", () =>
  expect(asian(three, "corr", CORR, "dividend", row(0, 0.02, 0), "weights", row(1, -1, 0))).toEqual(
    {
      kind: "price",
      trade: {
        product: "asian",
        ...{ spot: [100, 90, 80], strike: 100, rate: 0.04, vol: [0.3, 0.2, 0.1] },
        ...{ maturity: 1, fixings: 4, corr: CORR, dividend: [0, 0.02, 0], weights: [1, -1, 0] },
      },
      method: {},
      settings: {},
    },
  ));

describe.each(BLANKS)("with blanks as %p", (_) => {
  const layouts = ([a, b, c]) =>
    [
      row(a, b, c, _, _),
      row("Header", a, b, c, _),
      [
        ["A", "B", "C", _],
        [a, b, c, _],
      ],
      [
        [_, "A", "B", "C"],
        ["Header", a, b, c],
      ],
      [
        ["Name", "A", "B", "C"],
        ["Value (%)", a, b, c],
      ],
      [
        [a, b, c, _],
        [_, _, _, _],
      ],
    ].flatMap((grid) => [grid, flipped(grid)]);

  test("spots and vols lie either way, with headers and spare cells", () => {
    for (const spot of layouts([100, 90, 80]))
      for (const vol of layouts([0.3, 0.2, 0.1]))
        expect(asian({ spot, vol })).toEqual(asian(three));
  });

  test.each([[[0, 0.02, 0]], [[0.02, 0, 0]], [[0, 0, 0.02]], [[0, 0, 0]]])(
    "the zeros among the dividends %j stay",
    (dividends) => {
      for (const range of layouts(dividends))
        expect(asian(three, "dividend", range).trade.dividend).toEqual(dividends);
    },
  );

  test("a gap in spots, fixings or past values is an error that gives its place", () => {
    expect(refusal(() => asian({ spot: row(100, _, 80) }))).toMatch(/^spot \(entry 2\) is blank/);
    expect(refusal(() => asian({ spot: row(_, 90, 80) }))).toMatch(/^spot \(entry 1\) is blank/);
    expect(refusal(() => asian({ fixings: row(0.5, _, 1) }))).toMatch(
      /^fixings \(entry 2\) is blank/,
    );
    expect(refusal(() => asian({}, "past", row(99, _, 98)))).toMatch(/^past \(entry 2\) is blank/);
    expect(
      refusal(() =>
        asian(two, "past", [
          [99, 88],
          [98, _],
        ]),
      ),
    ).toMatch(/^past fixing 2.*blank/);
  });

  test("a range that is all blank is missing", () => {
    expect(refusal(() => asian({ spot: column(_, _) }))).toMatch(/^spot.*blank/);
    expect(refusal(() => asian({ fixings: column(_, _) }))).toMatch(/^fixings.*blank/);
    expect(asian({}, "past", column("Fixed at", _, _))).toEqual(asian());
  });

  test("a title over the names does not pass for a first dividend", () => {
    const titled = [
      ["Dividends", _],
      ["A", 0.02],
      ["B", 0],
    ];
    expect(asian(two, "dividend", titled).trade.dividend).toEqual([0.02, 0]);
    expect(refusal(() => asian(two, "dividend", [["Yield guess", _], ...titled.slice(1)]))).toMatch(
      /^dividend (has 3 values|.*blank)/,
    );
  });

  test("a spot left blank is not borrowed from another asset", () =>
    expect(refusal(() => asian({ spot: row(100, _), vol: row(0.3, 0.2) }))).toBe(
      "vol has 2 values, but spot has 1.",
    ));

  test("corr is either triangle, with or without headers, diagonal or spare cells", () => {
    const lower = [
      [1, _, _],
      [0.5, 1, _],
      [0, -0.2, 1],
    ];
    const strict = [
      [_, _, _],
      [0.5, _, _],
      [0, -0.2, _],
    ];
    const headed = (grid) => [[_, "A", "B", "C"], ...grid.map((cells, i) => ["ABC"[i], ...cells])];
    const spare = (grid) => [...grid.map((cells) => [...cells, _]), [...grid[0].map(() => _), _]];
    const topped = (grid) => [["A", "B", "C"], ...grid];
    for (const matrix of [CORR, lower, strict])
      for (const range of [matrix, headed(matrix), topped(matrix), spare(headed(matrix))])
        for (const corr of [range, flipped(range)])
          expect(asian(three, "corr", corr).trade.corr).toEqual(CORR);
  });

  test("a zero curve lies either way, and keeps a rate of 0", () => {
    const curve = [
      ["Time", "Rate"],
      [0.5, -0.01],
      [1, "2%"],
      [2, 0],
      [_, _],
    ];
    for (const rate of [curve, flipped(curve)])
      expect(asian({ rate }).trade.rate).toEqual({ times: [0.5, 1, 2], rates: [-0.01, 0.02, 0] });
    const short = [
      [0.5, 0.03],
      [1, 0.04],
    ];
    for (const rate of [short, flipped(short)])
      expect(asian({ rate }).trade.rate).toEqual({ times: [0.5, 1], rates: [0.03, 0.04] });
    expect(asian({ rate: column("Rate", 0.04, _) })).toEqual(asian());
    expect(
      refusal(() =>
        asian({
          rate: [
            [1, 0.03],
            [_, _],
            [2, 0.04],
          ],
        }),
      ),
    ).toMatch(/^rate.*2.*blank/);
  });

  test("past values are a list, or a row for each fixing", () => {
    expect(asian({}, "past", column("Fixed", 99, 98, _)).trade.past).toEqual([99, 98]);
    const past = [
      [99, 88],
      [98, 87],
      [97, 86],
    ];
    const range = [["A", "B"], ...past, [_, _]];
    expect(asian(two, "past", range).trade.past).toEqual(past);
    expect(asian(two, "past", flipped(range)).trade.past).toEqual(past);
    expect(asian(two, "past", column(99, 88)).trade.past).toEqual([[99, 88]]);
  });

  test("weights by fixing keep their zeros up to the count of fixings, past ones included", () => {
    const { trade } = asian({ fixings: 2 }, "past=99", "fixingweights", column(1, 2, 0, _, _));
    expect(trade.fixingweights).toEqual([1, 2, 0]);
    const weights = [
      [1, 0],
      [0, 1],
      [0, 0],
    ];
    const range = [["A", "B", _], ...weights.map((cells) => [...cells, _]), [_, _, _]];
    expect(asian({ ...two, fixings: 3 }, "weights", range).trade.weights).toEqual(weights);
    expect(asian({ fixings: 2 }, "weights", column(1, 3, _)).trade.weights).toEqual([[1], [3]]);
  });

  test("prepayment keeps its last zero", () =>
    expect(request("MBS", 0.007, 0.02, 12, row(0.01, 0, 10, 0, _)).trade.prepayment).toEqual([
      0.01, 0, 10, 0,
    ]));
});

test("one value serves all assets, whichever input counts them", () => {
  expect(asian({ vol: row(0.3, 0.2) }).trade.spot).toEqual([100, 100]);
  expect(asian({}, "corr", CORR).trade.spot).toEqual([100, 100, 100]);
  expect(request("BASKET", 100, 0, 0, 0.3, 1, "weights={1,-1}").trade.spot).toEqual([100, 100]);
  expect(asian(two, "dividend", column("Yield", 0.02)).trade.dividend).toBe(0.02);
});

test.each([
  [() => asian({ ...three, vol: row(0.3, 0.2) }), /^vol has 2 values, but spot has 3/],
  [() => asian({ ...three, vol: row(0.3, null, null) }), /^vol has 1 value, but spot has 3/],
  [() => asian({ ...three, vol: row(0.3, null, 0.1) }), /^vol \(entry 2\) is blank/],
  [() => asian({ vol: row(0.3, 0.2, 0) }), /^vol ends in 0, which may be an asset or a blank/],
  [() => asian({ spot: row("1OO", 90) }), /^spot \(entry 1\) is "1OO"/],
  [() => asian({ spot: row("n/a", 90) }), /^spot \(entry 1\) is "n\/a"/],
  [
    () =>
      asian({
        spot: [
          [1, 2],
          [3, 4],
        ],
      }),
    /^spot.*one row or one column/,
  ],
  [() => asian(two, "corr", CORR), /^corr is 3 × 3, but spot has 2/],
  [
    () =>
      asian(two, "corr", [
        [1, 0],
        [0, 0],
      ]),
    /^corr is 1 × 1, but spot has 2/,
  ],
  [
    () =>
      asian(two, "corr", [
        [1, 0.5],
        [0.4, 1],
      ]),
    /^corr is not symmetric.*0\.4.*0\.5/,
  ],
  [() => asian(two, "corr", row(1, 0.5)), /^corr.*square/],
  [
    () =>
      asian({ ...two, fixings: 2 }, "weights", [
        [1, 1],
        [0, 0],
      ]),
    /^weights.*blank or 0/,
  ],
  [() => asian(two, "weights", row(0, 0)), /^weights is all blank or 0/],
  [
    () =>
      asian(two, "weights", [
        [1, 1],
        [1, 1],
        [1, 1],
      ]),
    /^weights is 3 × 2.*4 × 2/,
  ],
  [() => asian({}, "weights", row(1, 1, 1)), /^weights has 3 values.*one asset.*4 fixings/],
  [() => asian({}, "fixingweights", row(1, 1, 1)), /^fixingweights has 3 values.*4 fixings/],
  [
    () =>
      asian({}, "past", [
        [46300, 99],
        [46330, 98],
      ]),
    /^past is a table of dates.*fixings has no dates/,
  ],
  [() => asian({ rate: column(0.03, 0.04) }), /^rate.*two columns/],
  [
    () =>
      asian({
        rate: [
          [1, 0.03],
          [2, null],
        ],
      }),
    /^rate.*blank/,
  ],
  [() => request("EUROPEAN", row(100, 90), 100, 0, 0.3, 1), /^spot has 2 values.*one asset/],
])("refusal %# names the cause", (action, message) => expect(refusal(action)).toMatch(message));

describe("limits", () => {
  const tall = (count, value) => new Array(count).fill([value]);

  test("a whole column is its data", () =>
    expect(asian({ spot: [[100], [90]].concat(tall(2 ** 20 - 2, 0)) })).toEqual(asian(two)));

  test.each([
    [() => asian({ spot: tall(501, 100) }), /spot.*501.*limit is 500/],
    [() => asian({ fixings: tall(10_001, 0.5) }), /fixings.*10,001.*limit is 10,000/],
    [() => asian({ fixings: 1e6 }), /fixings.*limit of 10,000/],
    [() => asian({ spot: tall(2 ** 20, 100) }), /spot.*1,048,576 × 1.*limit/],
    [() => asian({}, "corr", new Array(2 ** 14).fill(new Array(2 ** 14))), /corr.*16,384.*limit/],
    [() => asian({}, "points=2^25"), /points.*limit is 16,777,216/],
    [() => asian({}, "replicates=1025"), /replicates.*limit is 1,024/],
    [() => request("POINTS", 100_001, 2), /count × dimensions.*200,002.*limit is 200,000/],
    [() => request("PATHS", row(1, 2), 0, 0.3, 1, 250, 401), /count × fixings × assets.*200,500/],
  ])("limit %# is named before any work is asked for", (action, message) =>
    expect(refusal(action)).toMatch(message),
  );
});
