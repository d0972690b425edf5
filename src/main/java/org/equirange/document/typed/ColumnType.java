package org.equirange.document.typed;

/** The data type of an exported column. */
public enum ColumnType {
    FLAG,
    WHOLE,
    NUMBER,
    DATE,
    TEXT
}
