package org.equirange.app;

import org.equirange.document.Content;

/** The result of a use case, which every face can show in words or give to a program. */
public interface Answer {
    Content text();

    /** Maps, lists, numbers and text, under released names. */
    Object json();
}
