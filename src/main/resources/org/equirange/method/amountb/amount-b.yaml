# The tables of Amount B. Each run stores the tables that it used.
source: OECD, Pillar One - Amount B (February 2024)
checked: Not checked against the OECD's text; the tables come from a third party's transcription of its pricing tool.

band: 0.5%
collar: 10%
expense_floor: 3%
payable_days: 90
asset_limit: 85%
minor_share: 20%

# The first class that fits applies. The returns are those of industry groups 1, 2 and 3.
classes:
  A: {assets_from: 45%, returns: [3.50%, 5.00%, 5.50%], cap: 70%, alternative_cap: 80%}
  B: {assets_from: 30%, returns: [3.00%, 3.75%, 4.50%], cap: 60%, alternative_cap: 70%}
  C: {assets_from: 15%, returns: [2.50%, 3.00%, 4.50%], cap: 60%, alternative_cap: 70%}
  D: {expenses_from: 10%, returns: [1.75%, 2.00%, 3.00%], cap: 40%, alternative_cap: 45%}
  E: {returns: [1.50%, 1.75%, 2.25%], cap: 40%, alternative_cap: 45%}

ratings:
  AAA: 0%
  AA+: 0%
  AA: 0%
  AA-: 0%
  A+: 0%
  A: 0%
  A-: 0%
  BBB+: 0%
  BBB: 0%
  BBB-: 0.3%
  BB+: 0.7%
  BB: 1.2%
  BB-: 1.8%
  B+: 2.8%
  B: 3.8%
  B-: 4.9%
  CCC+: 5.9%
  CCC: 7.5%
  CCC-: 8.6%
  CC: 8.6%
  C: 8.6%
  SD: 8.6%
  RD: 8.6%
  D: 8.6%
  LOWER: 8.6%
  UNRATED: 4.1%
