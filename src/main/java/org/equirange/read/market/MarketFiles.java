package org.equirange.read.market;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One kind of market series as a study names it: its files, and what the user has said of them. */
public record MarketFiles(List<Path> files, Optional<String> column, Optional<Quoted> quoted) {
    public static final MarketFiles NONE = new MarketFiles(List.of(), Optional.empty(), Optional.empty());
}
