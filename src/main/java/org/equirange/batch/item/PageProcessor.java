package org.equirange.batch.item;

import org.springframework.batch.infrastructure.item.ItemProcessor;
import org.springframework.batch.infrastructure.item.ItemStream;

/** A processor that loads what earlier steps have stored when it is opened. After that it is pure, so any thread may call it. */
public interface PageProcessor<I, O> extends ItemProcessor<I, O>, ItemStream {
    @Override
    O process(I page);
}
