package org.equirange.document;

import java.util.List;

/** A whole document, in no particular format. */
public record Document(String title, String subtitle, List<Chapter> chapters) {}
