package org.equirange.document.typed;

/** What an exported column holds. */
public enum ColumnType {
    FLAG,
    WHOLE,
    NUMBER,
    DATE,
    TEXT
}
