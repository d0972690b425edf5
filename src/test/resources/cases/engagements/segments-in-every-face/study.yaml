name: case
panel: {files: [panel.csv], allocate: {segment: Shared, by: revenue}}
tests:
  - {group: G, rule: by-country, years: 1, comparables: {industry: ["46"], decisions: {L/Trade: {decision: accept, reason: Alike}}}}
  - {tested: [L, K/Shared]}
