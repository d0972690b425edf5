# An invented engagement on the firms of study.yaml: every figure here is made up.
name: engagement

panel:
  files:
    - {file: statements.csv, unit: units}
    - companies.csv
    # The client's own sheet. Its segments are tied out against SUB-DE's statements.
    - {file: segments.csv, firm: SUB-DE, unit: thousands, allocate: {segment: Shared, by: revenue}}

searches:
  traders: {industry: ["46"], independence: [A, B], exclude_words: [holding], last_year: latest}

tests:
  # One segment against comparables, under its country's rule, and the other against the group's policy.
  - {tested: SUB-DE/Distribution, rule: by-country, comparables: traders}
  - {tested: SUB-DE/Services, indicator: net-cost-plus, years: 1, range: {lower: 5%, upper: 7%}, target: nearest}

  # The French distributor's last year under Amount B, and its year in progress against comparables.
  - {tested: SUB-FR, method: amount-b, industry_group: 3}
  - {tested: SUB-FR, outlook: months.csv, counterparty: PRIN-NL, comparables: traders}
