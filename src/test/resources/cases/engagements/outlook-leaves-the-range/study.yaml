name: case
panel: {files: [panel.csv]}
tests:
  - {tested: T, outlook: january.csv, range: {lower: 2%, upper: 4%}}
