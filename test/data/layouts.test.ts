import { describe, expect, test } from 'vitest';
import { CLEAN, CLEAN_LINES, cellsOf, file, findingOf, linesOf, read, workbook } from './support.ts';

const AREAS = `region,crop,2001,2002
  North,wheat,1200.5,1100
  North,barley,20,25
  South,wheat,30,35
  South,barley,40,45`;
const YIELDS = `region,year,wheat,barley
  North,2001,8,6.5
  North,2002,8.5,6
  South,2001,7,5
  South,2002,7.5,5.5`;
const PRICES = 'crop,2001,2002\nwheat,100,110\nbarley,90,95';
const COSTS = 'crop,North,South\nwheat,500,450\nbarley,400,350';
const [HEADER, ...ROWS] = cellsOf(CLEAN);
const csv = (rows) => rows.map((row) => row.join()).join('\n');
const melted = ROWS.flatMap((row) => HEADER.slice(3).map((name, m) => [...row.slice(0, 3), name, row[3 + m]]));
const pair = (r, s) => HEADER.slice(3).flatMap((_, m) => [ROWS[r][3 + m], ROWS[s][3 + m]]);
const byYear = [0, 1, 2, 3].map((r) => [ROWS[r][0], ROWS[r][2], ...pair(r, r + 4)]);
const byCrop = [0, 2, 4, 6].map((r) => [ROWS[r][0], ROWS[r][1], ...pair(r, r + 1)]);
const without = (column, value) =>
  [HEADER, ...ROWS.filter((row) => row[column] === value)].map((row) => row.toSpliced(column, 1));
const MONEY = file('money.csv', 'crop,revenue,cost\nwheat,800,500\nbarley,600,400');

describe('layouts of the same table', () => {
  test.each([
    ['variable and value', csv([['region', 'year', 'crop', 'variable', 'value'], ...melted])],
    [
      'a variable column under another name',
      csv([['region', 'year', 'crop', 'what', 'amount'], ...melted.toReversed()]),
    ],
    [
      'variables down and years across',
      csv([
        ['region', 'crop', 'item', 2001, 2002],
        ...byYear.flatMap((row) =>
          HEADER.slice(3).map((name, m) => [row[0], row[1], name, row[2 + 2 * m], row[3 + 2 * m]]),
        ),
      ]),
    ],
    [
      'variables down and crops across',
      csv([
        ['region', 'year', 'variable', 'wheat', 'barley'],
        ...byCrop.flatMap((row) =>
          HEADER.slice(3).map((name, m) => [row[0], row[1], name, row[2 + 2 * m], row[3 + 2 * m]]),
        ),
      ]),
    ],
    [
      'area_2001',
      csv([['region', 'crop', ...HEADER.slice(3).flatMap((name) => [`${name}_2001`, `${name} 2002`])], ...byYear]),
    ],
    [
      'wheat_area',
      csv([['region', 'year', ...HEADER.slice(3).flatMap((name) => [`wheat_${name}`, `${name} barley`])], ...byCrop]),
    ],
    ['measures over years', `,,area,,yield,,price,,cost,\nregion,crop${',2001,2002'.repeat(4)}\n${csv(byYear)}`],
    [
      'measures over years, keys on top',
      `region,crop,area,,yield,,price,,cost,\n,${',2001,2002'.repeat(4)}\n${csv(byYear)}`,
    ],
    ['measures over crops', `,,area,,yield,,price,,cost,\nregion,year${',wheat,barley'.repeat(4)}\n${csv(byCrop)}`],
    [
      'years over measures',
      `region,crop,2001,,,,2002,,,\n,${',area,yield,price,cost'.repeat(2)}\n${csv([0, 1, 2, 3].map((r) => [ROWS[r][0], ...ROWS[r].slice(2), ...ROWS[r + 4].slice(3)]))}`,
    ],
    [
      'crops over measures',
      `,,wheat,,,,barley,,,\nregion,year${',area,yield,price,cost'.repeat(2)}\n${csv([0, 2, 4, 6].map((r) => [...ROWS[r].toSpliced(2, 1), ...ROWS[r + 1].slice(3)]))}`,
    ],
    ['names given once', CLEAN.replace(/^\w+,\d+,barley/gm, ',,barley')],
    [
      'four files',
      [
        file('areas.csv', AREAS),
        file('b.csv', `Yields (t/ha)\n${YIELDS}`),
        file('prices 2001-2002.csv', PRICES),
        file('costs.csv', COSTS),
      ],
    ],
    [
      'four sheets',
      workbook('a.xlsx', [
        ['Kosten', cellsOf(COSTS)],
        ['Prix', cellsOf(PRICES)],
        ['Area (ha)', cellsOf(AREAS)],
        ['Yield', cellsOf(YIELDS)],
      ]),
    ],
    [
      'a sheet for each year',
      workbook(
        'a.ods',
        [2001, 2002].map((year) => [String(year), without(1, year)]),
      ),
    ],
    [
      'a sheet for each region',
      workbook(
        'a.xlsx',
        ['North', 'South'].map((name) => [name, without(0, name)]),
      ),
    ],
    [
      'a sheet for each crop',
      workbook(
        'a.xlsx',
        ['wheat', 'barley'].map((name) => [name, without(2, name)]),
      ),
    ],
    ['a file for each year', [2001, 2002].map((year) => file(`data_${year}.csv`, csv(without(1, year))))],
    [
      'two files that both give the area',
      [
        file('a.csv', csv([HEADER, ...ROWS].map((row) => row.slice(0, 6)))),
        file('b.csv', csv([HEADER, ...ROWS].map((row) => row.toSpliced(4, 2)))),
      ],
    ],
  ])('%s', async (_, input) => expect(await linesOf(input)).toEqual(CLEAN_LINES));

  test('a wide table that does not say what it holds asks', async () => {
    const input = [file('table1.csv', AREAS), MONEY];
    const { fixed } = await findingOf('unknown-figures', input);
    expect(await linesOf(input, fixed('areas'))).toContain('North 2002 wheat: 1100 800 500');
  });

  test('in a wide table, a crop that a region never has is no row, and a single gap is unknown', async () => {
    const input = [file('areas.csv', AREAS.replace('20,25', ',').replace('30,35', '30,')), MONEY];
    const { table, fixed } = await findingOf('unknown-area', input);
    expect(table.length).toBe(6);
    expect(await linesOf(input)).toContain('South 2002 wheat: NaN 800 500');
    expect(await linesOf(input, fixed('as 0'))).toContain('South 2002 wheat: 0 800 500');
  });

  test('a pivot table is turned the way that its names show, and its totals are left out', async () => {
    const input = [
      file('t.csv', 'Sum of area,Column Labels,,\nRow Labels,wheat,barley,Grand Total\nN,1,2,3\nGrand Total,1,2,3'),
      MONEY,
    ];
    expect(await linesOf(input)).toEqual(['N barley: 2 600 400', 'N wheat: 1 800 500']);
  });

  test('figures that look like years do not move the header', async () => {
    expect(
      await linesOf('crop,variable,2001,2002\nwheat,area,1999,2000\nwheat,revenue,2010,2020\nwheat,cost,1900,1950'),
    ).toEqual(['All 2001 wheat: 1999 2010 1900', 'All 2002 wheat: 2000 2020 1950']);
  });
});

describe('joins', () => {
  const areas = file('areas.csv', 'region,crop,area\nN,wheat,10\nS,wheat,30\nS,barley,10');

  test('the more detailed table wins, and the other fills its gaps', async () => {
    const input = [areas, MONEY, file('local.csv', 'region,crop,cost\nS,Wheat,450')];
    await findingOf('overlapping-tables', input);
    expect(await linesOf(input)).toEqual(['N wheat: 10 800 500', 'S barley: 10 600 400', 'S wheat: 30 800 450']);
  });

  test('two tables of equal detail that disagree are an error', async () => {
    const input = [areas, MONEY, file('other.csv', 'crop,cost\nwheat,1\nbarley,2')];
    expect(await linesOf(input, (await findingOf('conflicting-figures', input)).fixed('other.csv'))).toContain(
      'N wheat: 10 800 500',
    );
  });

  test('a name that matches nothing is reported with its likely match', async () => {
    const input = [areas, file('m.csv', 'crop,revenue,cost\nwheat,800,500\nbarly,600,400')];
    expect(await linesOf(input)).toContain('S barley: 10 NaN NaN');
    expect(await linesOf(input, (await findingOf('unmatched-names', input)).fixed('"barley"'))).toContain(
      'S barley: 10 600 400',
    );
  });

  test('a table of one country can stand for all its regions', async () => {
    const input = [areas, file('m.csv', 'country,crop,revenue,cost\nFR,wheat,800,500\nFR,barley,600,400')];
    await findingOf('missing-measure', input);
    expect(await linesOf(input, (await findingOf('unmatched-names', input)).fixed('all regions'))).toContain(
      'N wheat: 10 800 500',
    );
  });

  test('groups come from a table of their own', async () => {
    expect((await read([areas, MONEY, file('g.csv', 'crop,group\nbarley,feed\nwheat,food')])).table.groups).toEqual([
      'food',
      'feed',
    ]);
  });

  test('a national production is not divided by a regional area', async () => {
    await findingOf('total-without-keys', [areas, MONEY, file('p.csv', 'crop,production\nwheat,300')]);
  });

  test('merged crops keep their own money until then, and so keep every total', async () => {
    const input = [areas, file('m.csv', 'crop,yield,price,cost\nwheat,8,100,500\nbarley,4,150,400')];
    const mapping = { rename: { crops: ['wheat', 'barley'].map((from) => ({ from, to: 'cereals' })) } };
    const price = Number((30000 / 280).toPrecision(12));
    expect(await linesOf(input, mapping, ['area', 'yield', 'price', 'revenue', 'cost'])).toEqual([
      'N cereals: 10 8 100 800 500',
      `S cereals: 40 7 ${price} 750 475`,
    ]);
  });
});

describe('statistical exports', () => {
  const money = (crop, rest) => file('m.csv', `crop,${rest[0]}\n${crop},${rest[1]}`);

  test('Eurostat TSV, with flags, and production in thousands', async () => {
    const tsv = file(
      'apro.tsv',
      `freq,crops,strucpro,geo\\TIME_PERIOD\t2020 \t2021 
      A,C1110,AR,FR10\t2.500 p\t: c
      A,C1110,AR,FRB0\t4 \t5 be
      A,C1110,AR,EU27_2020\t99 \t99 
      A,C1110,PR_HU_EU,FR10\t20 \t: 
      A,C1110,PR_HU_EU,FRB0\t28 \t30 `,
    );
    expect(await linesOf([tsv, money('C1110', ['price (EUR/100 kg),cost', '10,500'])])).toEqual([
      'FR10 2020 C1110: 2.5 800 500',
      'FR10 2021 C1110: NaN NaN 500',
      'FRB0 2020 C1110: 4 700 500',
      'FRB0 2021 C1110: 5 600 500',
    ]);
  });

  const eurostat = (fixed, ...table) => [
    ['Data extracted on 01/12/2023'],
    ...fixed,
    [],
    ...table,
    [],
    ['Special value'],
    [':', 'not available'],
  ];
  const structure = (label) => ['Structure of production', null, label];
  const AREA = structure('Area (cultivation/harvested/production) (1000 ha)');

  test('a Eurostat workbook, with a sheet for each variable and flags under merged years', async () => {
    const sheet = (variable, figure) =>
      eurostat(
        [['Crops', null, 'Barley'], variable],
        ['TIME', '2020', null, '2021'],
        ['GEO (Labels)'],
        ['Alsace', figure, 'p', ':', 'c'],
      );
    const mergeYears = (cells) => (cells['!merges'] = [1, 3].map((c) => ({ s: { r: 4, c }, e: { r: 4, c: c + 1 } })));
    const book = workbook('e.xlsx', [
      ['Sheet 1', sheet(AREA, 2), mergeYears],
      ['Sheet 2', sheet(structure('Harvested production (1000 t)'), 14), mergeYears],
    ]);
    expect(await linesOf([book, money('Barley', ['price,cost', '100,400'])])).toEqual([
      'Alsace 2020 Barley: 2 700 400',
      'Alsace 2021 Barley: NaN NaN 400',
    ]);
  });

  test('a Eurostat workbook with crops across', async () => {
    const rows = eurostat(
      [AREA, ['Time', null, '2020']],
      ['CROPS (Labels)', 'Wheat', null, 'Barley'],
      ['GEO (Labels)'],
      ['Alsace', 2, 'p', 3],
    );
    expect(await linesOf([workbook('e.xlsx', [['Sheet 1', rows]]), MONEY])).toEqual([
      'Alsace 2020 Barley: 3 600 400',
      'Alsace 2020 Wheat: 2 800 500',
    ]);
  });

  test('FAOSTAT with years across, where a 0 flagged M is missing', async () => {
    const fao = file(
      'f.csv',
      'Area,Item,Element,Unit,Y2019,Y2019F,Y2020,Y2020F\nFrance,Wheat,Area harvested,ha,5000,A,0,M',
    );
    expect(await linesOf([fao, MONEY])).toEqual(['France 2019 Wheat: 5000 800 500', 'France 2020 Wheat: NaN 800 500']);
  });

  test('SDMX-CSV, with codes and labels', async () => {
    const sdmx = file(
      'apro.csv',
      `STRUCTURE,freq,crops,Crops,strucpro,Structure of production,geo,Geopolitical entity (reporting),TIME_PERIOD,Time,OBS_VALUE,Observation value,OBS_FLAG
      dataflow,A,C1110,Wheat,AR,Area (cultivation/harvested/production) (1000 ha),FR,France,2020,,4.262,,p
      dataflow,A,C1110,Wheat,YI_HU_EU,Yield in EU standard humidity (tonne/ha),FR,France,2020,,7,,
      dataflow,A,C1110,Wheat,AR,Area (cultivation/harvested/production) (1000 ha),MT,Malta,2020,,,,c`,
    );
    expect(await linesOf([sdmx, money('Wheat', ['price,cost', '100,500'])])).toEqual([
      'France 2020 Wheat: 4.262 700 500',
      'Malta 2020 Wheat: NaN NaN 500',
    ]);
  });

  test('FAOSTAT, whose Area is a place and whose yield is in 100 g', async () => {
    const fao = file(
      'fao.csv',
      `Domain Code,Domain,Area Code (M49),Area,Element Code,Element,Item Code (CPC),Item,Year Code,Year,Unit,Value,Flag
      QCL,Crops and livestock products,250,France,5312,Area harvested,0111,Wheat,2020,2020,ha,4500000,A
      QCL,Crops and livestock products,250,France,5419,Yield,0111,Wheat,2020,2020,100 g/ha,70000,A
      QCL,Crops and livestock products,250,France,5312,Area harvested,0111,Wheat,2021,2021,ha,0,M
      PP,Producer Prices,250,France,5532,Producer Price (USD/tonne),0111,Wheat,2020,2020,USD,200,A`,
    );
    const input = [fao, money('Wheat', ['cost', 900])];
    expect(await linesOf(input)).toEqual(['France 2020 Wheat: 4500000 1400 900', 'France 2021 Wheat: NaN NaN 900']);
    expect((await findingOf('units-differ', input)).message).toContain('multiplied by 0.0001');
  });

  test('Quick Stats takes the planted acres, and asks between a year and its forecast', async () => {
    const row = (period, county, crop, item, value) =>
      `2020,${period},IOWA,${county},,${crop},"${crop} - ${item}",NOT SPECIFIED,"${value}"`;
    const input = [
      file(
        'qs.csv',
        [
          'Year,Period,State,County,Region,Commodity,Data Item,Domain Category,Value',
          ...['CORN', 'OATS'].flatMap((crop) => [
            row('YEAR', 'STORY', crop, 'ACRES PLANTED', '12,000'),
            row('YEAR', 'STORY', crop, 'ACRES HARVESTED', '11,000'),
          ]),
          row('YEAR', 'ADAIR', 'CORN', 'ACRES PLANTED', ' (D)'),
          row('YEAR - JUN ACREAGE', 'STORY', 'CORN', 'ACRES PLANTED', '13,000'),
        ].join('\n'),
      ),
      file('m.csv', 'crop,revenue,cost\ncorn,800,500\noats,300,200'),
    ];
    expect(await linesOf(input, (await findingOf('duplicate-key', input)).fixed('only "YEAR"'))).toEqual([
      'IOWA / ADAIR 2020 CORN: NaN 800 500',
      'IOWA / STORY 2020 CORN: 12000 800 500',
      'IOWA / STORY 2020 OATS: 12000 300 200',
    ]);
  });
});
