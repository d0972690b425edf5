package org.equirange.report.model;

import org.equirange.document.Strings;
import org.equirange.pricing.message.Message;

/** The reader of a test's section: the page or the terminal. */
public enum Audience {
    /** Someone who may never have seen the study file, and gets every detail under plain names. */
    PAGE,
    /** Someone who is typing settings, and gets their keys, without charts or rejected firms. */
    TERMINAL;

    public String words(Message message) {
        return this == TERMINAL
                ? message.text()
                : message.text((placeholder, text) -> Vocabulary.argument(message, placeholder));
    }

    /** A message that stands alone in a cell. */
    public String label(Message message) {
        return this == TERMINAL ? message.text() : Strings.capital(words(message));
    }
}
