panel: {files: [panel.csv]}
tests:
  - {tested: SUB, years: 1, comparables: {industry: all, min_years: 1}}
