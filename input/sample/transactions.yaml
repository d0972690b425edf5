# An invented loan and an invented licence between the firms of study.yaml. docs/transactions.md explains the settings.
name: transactions

panel:
  files: [{file: statements.csv, unit: units}, companies.csv]

tests:
  - tested: SUB-DE
    method: loan
    title: Term loan from Orvanta B.V.
    counterparty: PRIN-NL
    side: pays
    price: 6.5%
    principal: 12000000
    start: 2024-07-01
    maturity: 2029-07-01
    rating: {group: BBB+, notches: 1}
    comparables:
      {file: bonds.csv, id: Bond, price: Yield (%), rating: Rating, maturity: Maturity, currency: Currency, as_of: 2024-06-28}

  - tested: SUB-SK
    method: royalty
    title: Licence of production know-how
    counterparty: PRIN-NL
    side: pays
    price: 2.5%
    comparables:
      {file: licences.csv, id: Agreement, price: Royalty rate, where: {Territory: [Europe, Worldwide], Term: {min: 3}}}
