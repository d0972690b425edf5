package org.equirange.app;

import org.equirange.document.Content;

/** The result of a use case, which every face can show in words or give to a program. */
public interface Answer {
    Content text();

    /** Maps, lists, numbers and text, under released names. */
    Object json();

    /** The answer of a use case that has nothing more to offer than these two forms. */
    record Plain(Content text, Object json) implements Answer {
        Plain(String line, Object json) {
            this(new Content().line(line), json);
        }
    }
}
