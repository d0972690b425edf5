# An invented study: every firm, figure and market series here is made up.
# Written by: equirange generate --firms %d --years %d --seed %d
name: sample

panel:
  files: [{file: statements.csv, unit: units}, companies.csv]

market:
  returns: market.csv
  prices: prices.csv

valuation:
  risk_free: 3.5%%
  growth: 1.5%%

tests:
  # Two distributors, each seen from both sides of the border.
  - tested: [SUB-DE, SUB-FR]
    indicator: operating-margin
    rule: [oecd, us]
    working_capital: {rate: 4%%}
    comparables:
      industry: ["46"]
      independence: [A, B]
      exclude_words: [holding]
      revenue: {min: 5000000}
      min_years: 2
      ratios: [{numerator: intangibles, denominator: total_assets, max: 10%%}]
      decisions: decisions.csv

  # The contract manufacturer: against comparables, and as a cross-check against Lutz's price of risk.
  - tested: SUB-SK
    indicator: net-cost-plus
    rule: germany
    comparables:
      industry: ["28", "29"]
      independence: [A, B]
      max_loss_years: 2
  - tested: SUB-SK
    method: contract-markup

  # The principal, which bears the group's risk and shares it with SUB-IE. All but the last are cross-checks.
  - tested: PRIN-NL
    indicator: [risk-adjusted-roe, erp]
  - tested: PRIN-NL
    method: market-return
  - tested: PRIN-NL
    method: co-entrepreneur
    with: [SUB-IE]
  - tested: PRIN-NL
    method: residual-split
    with: [SUB-IE]
    routine_return: 5%%
    key_field: research

  # Pricing the contract manufacturer's risk, which is what to lead with: first its mark-up against
  # the calmest third of its comparables, then the mark-up that earns it their return on equity.
  - tested: SUB-SK
    indicator: net-cost-plus
    comparables: {industry: ["28", "29"], independence: [A, B], risk: low}
  - tested: SUB-SK
    method: contract-markup
    comparables: {industry: ["28", "29"], independence: [A, B], risk: low}
