name: case
entities:
  SUB: {accounts: [{file: wren.csv, year: 2024}]}
