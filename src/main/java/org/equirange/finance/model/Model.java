package org.equirange.finance.model;

import java.util.List;
import java.util.Map;

/** A calculation on named inputs. */
public interface Model {
    /**
     * What users are told of a model.
     *
     * @param example inputs that work, as {@code key=value} with spaces between
     */
    record About(String name, String summary, String example, List<Input> inputs) {
        public About(String name, String summary, String example, Input... inputs) {
            this(name, summary, example, List.of(inputs));
        }
    }

    About about();

    /** The columns of the table that it reads besides its inputs, if it reads one. */
    default List<Input> columns() {
        return List.of();
    }

    /** Works out one case; it may throw {@link OutOfDomain}. Callers use {@link #run}. */
    Results calculate(Arguments in);

    /**
     * Works out one case from inputs as users type them.
     *
     * @throws BadInput if an input is missing, unknown or unreadable
     */
    default Results run(Map<String, String> typed) {
        return Results.of(() -> calculate(new Arguments(about().inputs(), typed)));
    }
}
