# The rules of the release that wrote database formats 2 and 3, whose runs did not store them. Never edit this file.

us:
  title: US
  countries: [US]
  lower: 25%
  upper: 75%
  percentile: type-2
  target: median
  target_from: year
  source: 26 CFR 1.482-1(e) and (f)(2)(iii)(D)
  checked: Text checked.

us-full:
  title: US full-range
  lower: 0%
  upper: 100%
  percentile: type-2
  target: mean
  target_from: year
  source: 26 CFR 1.482-1(e) and (f)(2)(iii)(D)
  checked: Text checked.

oecd:
  title: OECD
  lower: 25%
  upper: 75%
  percentile: type-7
  target: median
  source: OECD Transfer Pricing Guidelines, 3.55-3.62
  checked: Text checked. It prescribes no formula; type 7 is Equirange's choice.

india:
  title: Indian
  countries: [IN]
  lower: 35%
  upper: 65%
  percentile: type-2
  target: median
  min_comparables: 6
  fallback: {tolerance: 3%, wholesale: 1%}
  source: Income-tax Rules, rule 10CA
  checked: Text checked; it may since have been renumbered. The tolerance is from secondary sources.

germany:
  title: German
  countries: [DE]
  lower: 25%
  upper: 75%
  percentile: type-2
  target: median
  source: § 1(3a) AStG
  checked: Text checked. It drops the lowest and highest quarter and gives no formula; type 2 is Equirange's choice.

mexico:
  title: Mexican
  countries: [MX]
  lower: 25%
  upper: 75%
  percentile: type-7
  target: median
  source: RLISR, article 302
  checked: Text checked.

malaysia:
  title: Malaysian
  countries: [MY]
  lower: 37.5%
  upper: 62.5%
  percentile: type-7
  target: midpoint
  single_year: true
  source: Transfer pricing rules of 2023
  checked: Not checked; from secondary sources. No formula was found, and type 7 is assumed.

vietnam:
  title: Vietnamese
  countries: [VN]
  lower: 35%
  upper: 75%
  percentile: type-7
  target: median
  min_comparables: 5
  source: Decree 132/2020
  checked: Checked in translation only. Type 7 is assumed.

canada:
  title: Canadian
  countries: [CA]
  lower: 0%
  upper: 100%
  percentile: type-7
  target: mean
  single_year: true
  source: TPM-16
  checked: Not checked; from secondary sources, the mean as target included.
