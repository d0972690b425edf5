package org.equirange.batch.step;

import java.util.function.Supplier;
import org.equirange.batch.item.FirmAssemblyProcessor;
import org.equirange.batch.item.FirmWriter;
import org.equirange.batch.item.MethodsProcessor;
import org.equirange.batch.item.MethodsWriter;
import org.equirange.batch.item.ParsedPanel;
import org.equirange.batch.item.ParsedRowsReader;
import org.equirange.batch.item.StepResources;
import org.equirange.batch.item.StoredFirmReader;
import org.equirange.batch.item.ValuationProcessor;
import org.equirange.batch.item.ValuationWriter;
import org.springframework.batch.core.step.Step;

/**
 * The steps that go through a range of firms. A run does them itself on the whole panel, or a worker does them on a partition.
 *
 * @param parsedRows gives the range's rows, when the step that stores them opens
 */
public record FirmSteps(StepFactory steps, StepResources resources, Supplier<ParsedPanel> parsedRows) {

    public Step step(StepName name) {
        return switch (name) {
            case READ_AND_STORE_FIRMS, READ_STORE_AND_VALUE_FIRMS, STORE_FIRMS, STORE_AND_VALUE_FIRMS ->
                steps.chunked(
                        name,
                        new ParsedRowsReader(resources.range(), parsedRows),
                        new FirmAssemblyProcessor(resources),
                        new FirmWriter(resources));
            case VALUE_FIRMS ->
                steps.chunked(
                        name,
                        new StoredFirmReader(resources, stage(name)),
                        new ValuationProcessor(resources),
                        new ValuationWriter(resources));
            case APPLY_VALUATION_METHODS ->
                steps.chunked(
                        name,
                        new StoredFirmReader(resources, stage(name)),
                        new MethodsProcessor(resources),
                        new MethodsWriter(resources));
            default -> throw new IllegalArgumentException(name + " does not go through firms");
        };
    }

    /** What the user sees while one of these steps runs. */
    public static String stage(StepName name) {
        return switch (name) {
            case VALUE_FIRMS -> "Valuing firms";
            case APPLY_VALUATION_METHODS -> "Applying other methods";
            default -> "Storing firms";
        };
    }
}
