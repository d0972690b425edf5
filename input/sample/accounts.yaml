# An invented study of one company from its controller's workbook. docs/accounts.md goes through it.
name: accounts

panel:
  files: [{file: statements.csv, unit: units}, companies.csv]

entities:
  SUB-AT:
    name: Orvanta Austria GmbH
    country: AT
    industry: "4669"
    group: ORVANTA                # as its sister companies have it in the panel
    accounts:
      - file: austria-2024.xlsx
        lines:
          # The group supplies the goods, so what is owed to it for them is a trade payable.
          payables: [Trade payables, Payables to group companies]
          operating_profit: [Operating profit, {minus: Gain on the sale of a warehouse}]
        unused: [Loans from group companies]
    figures:
      2024: {employees: 64}

tests:
  - tested: SUB-AT
    indicator: operating-margin
    working_capital: {rate: 4%}
    comparables: {industry: ["46"], independence: [A, B], exclude_words: [holding], min_years: 2}
