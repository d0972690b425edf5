package org.equirange.read.rows;

import org.equirange.read.Problem;

/** Something that may hold in many rows, and is listed once for its column. The message follows "In 12 rows, ". */
public record Remark(Problem.Code code, String column, String message) {}
