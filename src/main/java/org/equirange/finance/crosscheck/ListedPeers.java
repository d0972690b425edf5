package org.equirange.finance.crosscheck;

import org.equirange.finance.blend.Blends;

/** What the methods take from the market caps of a panel's listed firms. */
public record ListedPeers(PeerMultiples multiples, Blends blends) {}
