name: case
panel: {files: [panel.csv], firm: K, currency: EUR, allocate: {segment: Shared, by: revenue}}
tests:
  - {tested: K/Trade, outlook: {file: months.csv}, range: {lower: 3%, upper: 5%}}
