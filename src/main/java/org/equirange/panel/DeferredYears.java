package org.equirange.panel;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A firm's years, which are loaded when first used. A search can then pass over a firm of another industry without them. */
public final class DeferredYears extends AbstractList<FirmYear> implements RandomAccess {
    private final Supplier<List<FirmYear>> loader;
    private volatile @Nullable List<FirmYear> years;

    /** The loader may be called on any thread and more than once, and must give the same ascending years each time. */
    public DeferredYears(Supplier<List<FirmYear>> loader) {
        this.loader = loader;
    }

    @Override
    public FirmYear get(int index) {
        return loaded().get(index);
    }

    @Override
    public int size() {
        return loaded().size();
    }

    private List<FirmYear> loaded() {
        List<FirmYear> known = years;
        if (known == null) {
            known = List.copyOf(loader.get());
            years = known;
        }
        return known;
    }
}
