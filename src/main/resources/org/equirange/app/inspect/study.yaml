name:

panel:
  # columns: {net_income: "Profit for the year"}   # only where "equirange inspect" misses a header
  # A client's own file is an entry of files such as {file: client.xlsx, firm: SUB, unit: thousands, segments: sheets}.

market:
  # returns: factors.csv      # the market's monthly returns or index levels; alpha needs it and the next
  # prices: prices.csv        # adjusted share prices of listed firms
  # yields: DGS10.csv         # takes the risk-free rate from the end of the valuation year

valuation:
  # methods: all              # also value each firm by the other models, and blend them

