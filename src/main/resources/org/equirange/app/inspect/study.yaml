# A study of %s, read from:
%s
# Run it with "equirange run THIS-FILE". Paths are relative to this file. docs/study.md lists every key.
name: %s

panel:
%s  # columns: {net_income: "Profit for the year"}   # only where "equirange inspect" misses a header
  # A client's own file is an entry of files such as {file: client.xlsx, firm: SUB, unit: thousands, segments: sheets}.

market:
%s  # returns: factors.csv      # the market's monthly returns or index levels; alpha needs it and the next
  # prices: prices.csv        # adjusted share prices of listed firms
  # yields: DGS10.csv         # takes the risk-free rate from the end of the valuation year

valuation:
%s  # methods: all              # also value each firm by the other models, and blend them

# Remove the # signs and name your subsidiary to test it against an arm's-length range.
# tests:
#   - tested: %s
#     indicator: %s
#     years: 3
#     rule: oecd              # "equirange rules" lists the others
#     comparables:
#       last_year: latest     # vendors lag, so end in the latest year that half of the candidates have
#       min_years: 2
#       # industry: ["50", "51"]   # code prefixes; by default the tested firm's industry
