package org.equirange.panel;

import java.text.Normalizer;

/** Companies' names as vendors write them: in capitals, without accents, or without their points. */
public final class Names {
    private Names() {}

    /** The form in which two names are compared: their letters and digits, in lower case. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFKD)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .map(Character::toLowerCase)
                .forEach(key::appendCodePoint);
        return key.toString();
    }
}
