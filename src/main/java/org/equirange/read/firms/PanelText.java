package org.equirange.read.firms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.equirange.read.cells.TextBlock;
import org.equirange.read.layout.Column;
import org.equirange.support.Json;
import org.equirange.support.Sha256;

/**
 * A panel whose tables are all plain text with rows that stand alone, cut into blocks.
 *
 * @param parsing a fingerprint of all that was detected about the files and bears on how a row is parsed
 */
record PanelText(List<Block> blocks, String parsing) {
    /** Blocks grow with the input, so that their summaries take a bounded amount of memory. */
    private static final long MAX_BLOCKS = 1 << 17;

    /** A block of one of the plan's tables. */
    record Block(int table, TextBlock text) {}

    /** Empty if any table cannot be cut, or if a row's firm depends on other rows, as with segments or changed tickers. */
    static Optional<PanelText> of(PanelPlan plan, long blockBytes) {
        if (!plan.segments().families().isEmpty()
                || !plan.identifiers().renamed().isEmpty()
                || !plan.tables().stream()
                        .allMatch(table -> table.table().layout().readsRowsAlone() && !Namesakes.areNeeded(table))) {
            return Optional.empty();
        }
        long bytes = plan.tables().stream()
                .mapToLong(
                        table -> table.table().grid().source().file().toFile().length())
                .sum();
        long size = Math.max(blockBytes, Long.highestOneBit(bytes / MAX_BLOCKS));
        List<Block> blocks = new ArrayList<>();
        for (int table = 0; table < plan.tables().size(); table++) {
            TablePlan tablePlan = plan.tables().get(table);
            List<TextBlock> ofTable = tablePlan
                    .table()
                    .grid()
                    .blocks(
                            size,
                            tablePlan
                                    .column(tablePlan.key())
                                    .map(Column::position)
                                    .orElse(0));
            if (ofTable.isEmpty()) {
                return Optional.empty();
            }
            for (TextBlock block : ofTable) {
                // Down to the header's end, a row means what its line says. Such a block is the same only on the same
                // line.
                long line = block.span().firstLine();
                blocks.add(new Block(
                        table,
                        line > tablePlan.table().lastHeaderLine()
                                ? block
                                : new TextBlock(block.span(), block.checksum() + line)));
            }
        }
        return Optional.of(new PanelText(
                blocks,
                Sha256.hex(Json.line(List.of(
                        plan.identifiers().width(),
                        plan.segments().tables().stream().sorted().toList(),
                        plan.tables().stream().map(TablePlan::parsing).toList())))));
    }
}
