package org.equirange.web;

import org.equirange.panel.Figures;

/** The most that the files of one upload may hold together. */
record UploadLimit(int megabytes) {
    static final int MAX_FILES = 2000;

    int files() {
        return MAX_FILES;
    }

    String refusal() {
        return "That is more than " + megabytes + " MB or " + Figures.count(MAX_FILES, "file")
                + ", the limit for one upload. Add the files in parts, or copy them into the folder.";
    }
}
