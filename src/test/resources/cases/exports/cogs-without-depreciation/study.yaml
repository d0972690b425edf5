panel: {files: [funda.csv, client.csv]}
tests:
  - {tested: SUB, indicator: gross-margin, years: 1}
  - {tested: SUB, indicator: operating-margin, years: 1}
