package org.equirange.web;

/** The most that the files of one upload may hold together. */
record UploadLimit(int megabytes) {
    String refusal() {
        return "That is more than " + megabytes
                + " MB, the limit for one upload. Copy the file into the folder instead, and it will be listed here.";
    }
}
