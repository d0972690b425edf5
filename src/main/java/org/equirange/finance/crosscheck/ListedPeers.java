package org.equirange.finance.crosscheck;

import org.equirange.finance.blend.Blends;
import org.equirange.finance.nearest.NearestPeers;

/** The multiples, blends and nearest peers that valuation methods take from a panel's listed firms. */
public record ListedPeers(PeerMultiples multiples, Blends blends, NearestPeers nearest) {
    public ListedPeers(PeerMultiples multiples, Blends blends) {
        this(multiples, blends, NearestPeers.NONE);
    }
}
