package org.equirange.pricing.price;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.equirange.pricing.message.Message;

/** A table of comparable prices, with its screens. Rows are given by their index, so that a large table needs few objects. */
public interface PriceRows {
    /**
     * A condition on a row.
     *
     * @param key by which a reviewer's accept overrides it
     * @param step its words in the funnel
     * @param reason why a row fails it
     */
    record RowScreen(String key, Message step, IntPredicate passes, IntFunction<Message> reason) {}

    /** The file, for people. */
    String source();

    int size();

    /** What tells the row from every other. */
    String id(int row);

    /** The identifier as the table has it, which other rows may share. */
    String writtenId(int row);

    /** "" if it has none. */
    String name(int row);

    /** Why the row is no transaction at all, such as being a total. No reviewer can accept it. */
    Optional<Message> defect(int row);

    OptionalDouble price(int row);

    /** Why a row has no price. */
    Message priceGap(int row);

    List<RowScreen> screens();

    /** What a reader should know of the table as a whole. */
    List<Message> cautions();
}
