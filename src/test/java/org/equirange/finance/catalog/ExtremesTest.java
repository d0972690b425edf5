package org.equirange.finance.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.equirange.finance.model.BadInput;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.InputTable;
import org.equirange.finance.model.Model;
import org.equirange.finance.model.Results;

class ExtremesTest {
    private static final List<String> EXTREMES =
            List.of("0", "-1", "1", "2", "1e-30", "1e15", "-99%", "99%", "100%", "0.0001%", "5,5,5", "0,-1,3");

    /** Each model's example, with one or two of its inputs at an extreme. */
    @Property(seed = "9", tries = 3000)
    void aModelGivesAValueOrAReasonOrRefusesTheInput(@ForAll long seed) {
        Random random = new Random(seed);
        // An example with an option needs a file.
        List<Model> models = Models.all(InputTable.Loader.NONE).stream()
                .filter(model -> !model.about().example().contains("--"))
                .toList();
        Model model = models.get(random.nextInt(models.size()));
        Map<String, String> typed = new HashMap<>();
        Stream.of(model.about().example().split(" ", -1))
                .map(pair -> pair.split("=", -1))
                .forEach(pair -> typed.put(pair[0], pair[1]));
        List<Input> inputs = model.about().inputs();
        for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
            typed.put(inputs.get(random.nextInt(inputs.size())).name(), EXTREMES.get(random.nextInt(EXTREMES.size())));
        }

        Throwable failure = catchThrowable(() -> {
            Results results = model.run(typed);
            assertThat(results.reason().isEmpty()).isEqualTo(results.status().equals(Results.OK));
        });

        if (failure != null) {
            assertThat(failure).as(model.about().name() + " " + typed).isInstanceOf(BadInput.class);
        }
    }
}
